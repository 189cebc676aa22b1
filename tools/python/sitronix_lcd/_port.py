# SPDX-License-Identifier: GPL-2.0-only
"""Turns the levels that a program gives to pins back into instructions, characters and the backlight's state."""
from __future__ import annotations

import _thread

from . import _backlight, _cells, _sysfs, _wiring
from . import _controller as chip
from ._errors import UnsupportedError

# One thread may switch a relay or read buttons while another writes text, and a signal handler may do either.
lock = _thread.RLock()  # type: ignore[attr-defined]


class _Strobes:
    """The bus of one controller. A 40x4 has two, each with its own E pin."""

    def __init__(self, device: _sysfs.Device, unit: int) -> None:
        self._chip = chip.Controller(device, unit)
        self._has_8_wires = self._eight_bits = len(device.pins("data")) == 8
        self._first_half: int | None = None
        self._is_first_byte = True

    def _take_byte(self, byte: int, is_data: bool) -> None:
        has_whole_byte = self._has_8_wires or not self._eight_bits
        if is_data and not has_whole_byte:
            raise UnsupportedError("The program uses eight data pins, and the overlay line has four. "
                                   "Add 8bit and pin_d0 to pin_d3 to that line, and check its other pins.")
        if is_data:
            self._chip.data(_cells.from_code(byte))
        elif chip.FUNCTION <= byte < chip.SET_CGRAM:
            # While a program switches the bus width, the flags in the low nibble mean nothing.
            if has_whole_byte and self._eight_bits == bool(byte & chip.EIGHT_BITS):
                self._chip.instruction(byte)
            self._eight_bits = bool(byte & chip.EIGHT_BITS)
        else:
            self._chip.instruction(byte)
        self._chip.flush()

    def write(self, value: int, is_data: bool) -> None:
        """Takes the levels of D0 to D7."""
        if self._eight_bits:
            self._take_byte(value, is_data)
        elif self._first_half is None:
            self._first_half = value & 0xF0
        else:
            halves, self._first_half = (self._first_half, value), None
            byte = halves[0] | halves[1] >> 4
            # A program may count on the four bits that an earlier run chose, or on the eight that a chip has after
            # power-on. Only the second kind begins with the nibble 3, or with 2 twice.
            self._eight_bits = self._is_first_byte and not is_data and (byte >> 4 == 3 or byte == 0x22)
            self._is_first_byte = False
            if self._eight_bits:
                for half in halves:
                    self.write(half, is_data)
            else:
                self._take_byte(byte, is_data)


class _Display:
    """The program was written for the real wiring, and the overlay describes that, so the pins come from there."""

    def __init__(self, device: _sysfs.Device) -> None:
        self._device = device
        self._enables = [1 << pin for pin in device.pins("enable")]
        self.enable, self._rs, self._rw, reset = (
            _wiring.mask(device.pins(signal)) for signal in ("enable", "rs", "rw", "reset"))
        data = device.pins("data")
        self._data = [(1 << pin, 1 << bit) for bit, pin in enumerate(data, 8 - len(data))]
        self._buses: dict[int, _Strobes] = {}

        signals = [f"lcd-plate-leds/led-{color}/" for color in ("red", "green", "blue")]
        signals = [signal for signal in (*signals, "backlight") if device.pins(signal)]
        self._leds = [(1 << device.pins(signal)[0], device.is_active_low(signal)) for signal in signals]
        self.led_pins = sum(pin for pin, _ in self._leds)
        self.pins = self.enable | self._rs | self._rw | reset | self.led_pins | _wiring.mask(data)

    def strobe(self, levels: int, fallen: int) -> None:
        for unit, enable in enumerate(self._enables):
            if fallen & enable and not levels & self._rw:
                if unit not in self._buses:
                    self._buses[unit] = _Strobes(self._device, unit)
                self._buses[unit].write(sum([bit for pin, bit in self._data if levels & pin]), bool(levels & self._rs))

    def set_backlight(self, levels: int, outputs: int) -> None:
        """A program that lets go of the pins leaves the backlight as it is."""
        if outputs & self.led_pins:
            lit = [bool(outputs & pin) and bool(levels & pin) != is_active_low for pin, is_active_low in self._leds]
            if len(lit) >= 3 and any(lit[:3]):
                _backlight.set_color(self._device, (255 * lit[0], 255 * lit[1], 255 * lit[2]))
            _backlight.switch(self._device, any(lit))

    def answer(self, levels: int) -> int:
        """The chip is never busy."""
        if not (levels & self.enable and levels & self._rw):
            return levels
        if levels & self._rs:
            raise UnsupportedError("The program reads the display's memory, which the driver does not allow. "
                                   "Read /dev/lcd0 instead.")
        return levels & ~sum(pin for pin, _ in self._data)


class Port:
    """The pins of the Pi's header, or those of the I2C chip at an address. Each is a bit in a number."""

    def __init__(self, devices: list[_sysfs.Device], place: tuple[int, int] | None = None) -> None:
        self._displays = [_Display(device) for device in devices]
        self._watcher = _wiring.Watcher(devices, place)
        self.display_pins = sum(display.pins for display in self._displays)
        self.levels = self.outputs = 0

    def set(self, levels: int, outputs: int) -> None:
        """The caller holds the lock."""
        before, levels = self.levels, levels & outputs
        fallen, changed = before & ~levels, before ^ levels | self.outputs ^ outputs
        self.levels, self.outputs = levels, outputs
        if fallen & self._watcher.pins:
            self._watcher.see(before, levels, outputs)
        for display in self._displays:
            # The chip takes its data when E falls.
            if fallen & display.enable:
                display.strobe(before, fallen)
            if changed & display.led_pins:
                display.set_backlight(levels, outputs)

    def read(self) -> int:
        levels = self.levels
        for display in self._displays:
            levels = display.answer(levels)
        return levels
