# SPDX-License-Identifier: GPL-2.0-only
"""Turns the bytes that a program writes to a PCF8574 backpack back into instructions and characters."""
from __future__ import annotations

from . import _backlight, _cells, _sysfs
from . import _controller as chip
from ._errors import UnsupportedError


class Backpack:
    """The program was written for the real wiring, and the overlay describes that, so the pins come from there."""

    def __init__(self, device: _sysfs.Device) -> None:
        if "pcf8574" not in _sysfs.read(f"{device.i2c_client()}/of_node/compatible"):
            raise UnsupportedError(f"sitronix_lcd.smbus can only follow a PCF8574 backpack, and {device.name} has "
                                   "none. Use sitronix_lcd.Panel, sitronix_lcd.rplcd or sitronix_lcd.adafruit.")
        self._chip = chip.Controller(device)
        self._enable, self._rs, self._rw, self._light = (
            sum(1 << pin for pin in device.pins(signal)) for signal in ("enable", "rs", "rw", "backlight"))
        self._light_is_active_low = device.is_active_low("backlight")
        data = device.pins("data")
        self._nibbles = [sum((pins >> pin & 1) << bit for bit, pin in enumerate(data)) for pins in range(256)]

        self._pins = 0
        self._is_lit: bool | None = None
        # The state in which an earlier run would have left the chip. A program's start works from any state.
        self._eight_bits = False
        self._high_nibble: int | None = None

    def _take_byte(self, byte: int, is_data: bool) -> None:
        if is_data:
            self._chip.data(_cells.from_code(byte))
        elif chip.FUNCTION <= byte < chip.SET_CGRAM:
            # While a program switches the bus width, the flags in the low nibble mean nothing.
            if not self._eight_bits and not byte & chip.EIGHT_BITS:
                self._chip.instruction(byte)
            self._eight_bits = bool(byte & chip.EIGHT_BITS)
        else:
            self._chip.instruction(byte)
        self._chip.flush()

    def _take_nibble(self, nibble: int, is_data: bool) -> None:
        if self._eight_bits:
            self._take_byte(nibble << 4, is_data)
        elif self._high_nibble is None:
            self._high_nibble = nibble
        else:
            byte, self._high_nibble = self._high_nibble << 4 | nibble, None
            self._take_byte(byte, is_data)

    def write(self, pins: int) -> None:
        before, self._pins = self._pins, pins & 0xFF
        # The chip takes a nibble when E falls.
        if before & ~pins & self._enable and not before & self._rw:
            self._take_nibble(self._nibbles[before], bool(before & self._rs))

        is_lit = bool(pins & self._light) != self._light_is_active_low
        if self._light and is_lit != self._is_lit:
            _backlight.switch(self._chip.device, is_lit)
            self._is_lit = is_lit

    def read(self) -> int:
        """A PCF8574 gives the levels of its pins."""
        if self._pins & self._enable and self._pins & self._rw:
            raise UnsupportedError("The program reads from the display, which the driver does not allow. "
                                   "It need not wait for the busy flag, so remove that code.")
        return self._pins
