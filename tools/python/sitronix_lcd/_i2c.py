# SPDX-License-Identifier: GPL-2.0-only
"""The I2C chips that a kernel driver owns, as a program would find them without it."""
from __future__ import annotations

import os

from . import _backlight, _cells, _sysfs, _wiring
from . import _controller as chip
from ._port import Port

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from ._keys import Keys

CLIENTS = "/sys/bus/i2c/devices"


class Chip:
    """Each call is one I2C message."""

    def write(self, data: Sequence[int]) -> None:
        raise NotImplementedError

    def read(self, count: int) -> list[int]:
        return [0] * count


class Pcf8574(Chip):
    """It has no registers. Every byte sets its pins."""

    def __init__(self, port: Port) -> None:
        self._port = port

    def write(self, data: Sequence[int]) -> None:
        for byte in data:
            self._port.set(byte, 0xFF)

    def read(self, count: int) -> list[int]:
        return [self._port.read()] * count


class Mcp230xx(Chip):
    """An MCP23017 has each register twice. Here the second is the high byte of the first."""
    IODIR, IPOL, IOCON, GPPU, GPIO, OLAT = 0, 1, 5, 6, 9, 10
    BANK, SEQOP = 0x80, 0x20
    # The keys of the plate's buttons, which are on its first pins.
    KEY_CODES = 28, 106, 108, 103, 105

    def __init__(self, port: Port, device: _sysfs.Device, pin_count: int) -> None:
        self._port, self._device, self._has_pairs = port, device, pin_count > 8
        self._registers = [(1 << pin_count) - 1] + [0] * 0x7F
        self._pointer = 0
        self._keys: Keys | None = None
        self._buttons = (1 << len(self.KEY_CODES)) - 1 if device.has("of_node/lcd-plate-keys") else 0
        self._spare = self._registers[self.IODIR] & ~port.display_pins & ~self._buttons
        # Adafruit's boards leave one pin unconnected. So a lone pin counts only once it is set or pulled high.
        self._wired = self._spare if self._spare & self._spare - 1 else 0

    def _next_register(self) -> tuple[int, int]:
        """Also gives the place of its byte, in bits."""
        at, settings = self._pointer, self._registers[self.IOCON]
        is_paired = self._has_pairs and not settings & self.BANK
        self._pointer = (at ^ is_paired if settings & self.SEQOP else at + 1) & 0xFF
        register, half = divmod(at, 2) if is_paired else (at & 0x0F, at >> 4 & 1)
        return register, 0 if register == self.IOCON else 8 * half

    def _spare_pin(self, pin: int, level: int | None = None) -> int:
        """The driver offers these pins as a GPIO chip. A pin keeps its state after its file is closed."""
        import fcntl
        import struct
        get_line, get_values, flag_input, flag_output, output_values = 0xC250B407, 0xC010B40E, 4, 8, 2
        request = bytearray(struct.pack("=I284xQI20xI4xQQ216xI28x", pin, flag_input if level is None else flag_output,
                                        1, output_values, level or 0, 1, 1))
        name = next(name for name in _sysfs.names(self._device.i2c_client() or "") if name.startswith("gpiochip"))
        with open(_sysfs.open_file(f"/dev/{name}", os.O_RDWR, group="gpio"), "rb", buffering=0) as file:
            fcntl.ioctl(file, get_line, request)
        with open(struct.unpack("=588xi", request)[0], "rb", buffering=0) as line:
            return int(any(fcntl.ioctl(line, get_values, struct.pack("=QQ", 0, 1))[:8]))

    def write(self, data: Sequence[int]) -> None:
        self._pointer = data[0] if data else self._pointer
        port, registers = self._port, self._registers
        for byte in data[1:]:
            register, shift = self._next_register()
            register = self.OLAT if register == self.GPIO else register
            registers[register] = registers[register] & ~(0xFF << shift) | byte << shift
            levels, outputs = port.levels, port.outputs
            port.set(registers[self.OLAT], ~registers[self.IODIR] & 0xFFFF)
            self._wired |= self._spare & (port.levels | registers[self.GPPU])
            for pin in _wiring.pins_in(self._wired & (levels ^ port.levels | outputs ^ port.outputs)):
                self._spare_pin(pin, port.levels >> pin & 1 if port.outputs >> pin & 1 else None)

    def _pins(self, wanted: int) -> int:
        inputs = self._registers[self.IODIR] & wanted
        levels = self._port.read()
        for pin in _wiring.pins_in(inputs & self._wired):
            levels |= self._spare_pin(pin) << pin
        for pin in _wiring.pins_in(inputs & self._buttons):
            if not self._keys:
                from . import _keys
                self._keys = _keys.Keys(self._device)
            levels |= (not self._keys.is_down(self.KEY_CODES[pin])) << pin
        return levels ^ inputs & self._registers[self.IPOL]

    def read(self, count: int) -> list[int]:
        return [(self._pins(0xFF << shift) if register == self.GPIO else self._registers[register]) >> shift & 0xFF
                for register, shift in (self._next_register() for _ in range(count))]


class Serial(Chip):
    """An AiP31068 or an ST7032. A control byte says what the next byte is, or all of the rest."""
    ONE_BYTE, DATA = 0x80, 0x40
    # With this flag in its function, an ST7032 takes the instructions 0x1X and 0x4X to 0x7X for its power circuit.
    EXTENDED, POWER, FOLLOWER, CONTRAST = 0x01, 0x50, 0x60, 0x70
    # The driver's settings on 3.3 V. With others, the same contrast would give another voltage.
    BOOSTER, USUAL_FOLLOWER = 0x04, 0x6C

    def __init__(self, device: _sysfs.Device) -> None:
        self._chip = chip.Controller(device)
        self._is_st7032, self._is_extended = device.has("contrast"), False
        self._power: dict[int, int] = {}
        _wiring.started.add(device.name)

    def _instruction(self, code: int) -> None:
        kind = code & 0xF0
        if chip.FUNCTION <= code < chip.SET_CGRAM:
            self._is_extended = self._is_st7032 and bool(code & self.EXTENDED)
        if not self._is_extended or not (kind == chip.SHIFT or chip.SET_CGRAM <= code < chip.SET_DDRAM):
            self._chip.instruction(code)
            return
        self._power[kind] = code
        power, follower, contrast = (self._power.get(each, 0) for each in (self.POWER, self.FOLLOWER, self.CONTRAST))
        if contrast and power & self.BOOSTER and follower == self.USUAL_FOLLOWER:
            self._chip.device.write("contrast", (power & 0x03) << 4 | contrast & 0x0F)

    def write(self, data: Sequence[int]) -> None:
        rest = iter(data)
        for control in rest:
            for byte in rest:
                if control & self.DATA:
                    self._chip.data(_cells.from_code(byte))
                else:
                    self._instruction(byte)
                if control & self.ONE_BYTE:
                    break
        self._chip.flush()


class Leds(Chip):
    """The chip of an RGB backlight. The driver has set it up, so only the three levels matter."""
    # By the end of its name: the registers for red, green and blue, and the level that the driver calls full.
    KINDS = {"pca9633": ((4, 3, 2), 255), "grove-v5": ((6, 7, 8), 255), "dfrobot-30": ((6, 7, 8), 192),
             "dfrobot-2d": ((1, 2, 3), 255), "dfrobot-6b": ((6, 5, 4), 255), "waveshare": ((6, 5, 4), 255)}
    # A PCA9633 has flags in the other bits of a register's number.
    REGISTER_BITS = 0x1F

    def __init__(self, device: _sysfs.Device, kind: str) -> None:
        registers, self._full = self.KINDS[kind]
        self._device, self._levels = device, dict.fromkeys(registers, 0)

    def write(self, data: Sequence[int]) -> None:
        written = dict(enumerate(data[1:], data[0] & self.REGISTER_BITS)) if data else {}
        if written.keys() & self._levels.keys():
            self._levels = {register: written.get(register, level) for register, level in self._levels.items()}
            red, green, blue = (min(255, level * 255 // self._full) for level in self._levels.values())
            _backlight.set_color(self._device, (red, green, blue))
            _backlight.switch(self._device, True)


class Multiplexer(Chip):
    """The kernel has made a bus of each channel, and switches for each transfer. So this only notes the choice."""
    NAMES = "pca9543", "pca9545", "pca9546", "pca9548"

    def __init__(self, bus: int, folder: str) -> None:
        self._bus, self._folder, self._selected = bus, folder, 0

    def write(self, data: Sequence[int]) -> None:
        self._selected = data[-1] if data else self._selected
        links = (os.path.realpath(f"{self._folder}/channel-{bit}") for bit in _wiring.pins_in(self._selected))
        channels[self._bus] = [int(link.rpartition("-")[2]) for link in links if os.path.exists(link)]

    def read(self, count: int) -> list[int]:
        return [self._selected] * count


# Several SMBus objects may talk to one chip, so its state is not in them.
_chips: dict[tuple[int, int], Chip] = {}
# For a bus with a multiplexer, the buses of the channels that the program has chosen.
channels: dict[int, list[int]] = {}
# The addresses that the program has used since the last wait for the driver.
used: set[int] = set()


def _make(bus: int, address: int, folder: str) -> Chip | None:
    name = _sysfs.read(f"{folder}/name").removeprefix("lcd-").removeprefix("leds-")
    if name in Multiplexer.NAMES:
        return Multiplexer(bus, folder)
    for device in _sysfs.character_devices():
        place = device.i2c_address()
        if place == (bus, address):
            pin_count = {"mcp23008": 8, "mcp23017": 16}.get(name)
            if pin_count:
                return Mcp230xx(Port([device], place), device, pin_count)
            return Pcf8574(Port([device], place)) if device.i2c_chip() == "pcf8574" else Serial(device)
        if place and place[0] == bus and name in Leds.KINDS and _backlight.has_color(device):
            return Leds(device, name)
    return None


def find(bus: int, address: int) -> Chip | None:
    """A driver can bind at any time, so an address that had none is looked up again."""
    found = _chips.get((bus, address))
    if found:
        used.add(address)
        return found
    folder = f"{CLIENTS}/{bus}-{address:04x}"
    if os.path.exists(f"{folder}/driver") and (found := _make(bus, address, folder)):
        _chips[bus, address] = found
        return find(bus, address)
    return next(filter(None, (find(channel, address) for channel in channels.get(bus, ()))), None)
