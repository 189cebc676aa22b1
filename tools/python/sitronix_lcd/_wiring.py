# SPDX-License-Identifier: GPL-2.0-only
"""Finds out which pins a program takes for a display, and writes the overlay line that fits them."""
from __future__ import annotations

from . import _sysfs
from ._errors import DisplayError

# By the name of the I2C chip.
OVERLAYS = {"": "st7066u", "pcf8574": "st7066u-i2c", "mcp23008": "st7066u-i2c,mcp23008",
            "mcp23017": "st7066u-i2c,adafruit-plate", "aip31068": "aip31068"}
# Every library has sent its first character after so many pulses on E.
START_PULSES = 100

# The displays that the program has started. Once it has one, it may have another that the driver does not know.
started: set[str] = set()


def mask(pins: list[int]) -> int:
    return sum(1 << pin for pin in pins)


def pins_in(bits: int) -> list[int]:
    return [pin for pin in range(bits.bit_length()) if bits >> pin & 1]


def advice(device: _sysfs.Device, chip: str | None = None, pins: dict[str, list[int]] | None = None,
           **changes: object) -> str:
    """Gives the device's line, with these changes."""
    chip = device.i2c_chip() if chip is None else chip
    place = device.i2c_address()
    parameters: dict[str, object] = {"addr": hex(place[1])} if chip and place else {}
    for signal, numbers in (pins or {signal: device.pins(signal) for signal in _sysfs.USUAL_BACKPACK}).items():
        names = {"enable": ["en", "en2"], "backlight": ["bl"], "data": [f"d{bit}" for bit in range(8)][-len(numbers):]}
        if chip != "pcf8574" or numbers != _sysfs.USUAL_BACKPACK[signal]:
            parameters.update((f"pin_{name}", pin) for name, pin in zip(names.get(signal, [signal]), numbers))
    if "pin_d0" in parameters:
        parameters["8bit"] = 1
    if chip and not pins and device.is_active_low("backlight"):
        parameters["bl_active_low"] = 1
    parameters.update(display_width=device.read("columns"), display_height=device.read("rows"))
    line = "".join(f",{name}={value}" for name, value in (parameters | changes).items())
    return ("If the program is right, put this line in config.txt, with any other parameters of yours, and reboot:\n"
            f"dtoverlay={OVERLAYS.get(chip, 'st7032')}{line}")


def _is_start(pulses: list[int], data: list[int]) -> bool:
    """Programs begin with the nibble 3 several times, and soon choose the number of lines."""
    nibbles = "".join(f"{sum((levels >> pin & 1) << bit for bit, pin in enumerate(data)):x}" for levels in pulses)
    return nibbles.replace("0", "").startswith("33") and any(mode in nibbles for mode in ("28", "2c", "220"))


def _find_pins(pulses: list[int]) -> dict[str, list[int]] | None:
    """That start names the pins. 3 is D4 and D5, 2 is D5, and 0x28 adds D7. Then D6 comes, and RS with the text."""
    steady = -1
    for levels in pulses:
        steady &= levels
    highs = [pins_in(levels & ~steady) for levels in pulses]
    pins = list(dict.fromkeys(pin for high in highs for pin in high))
    for first, second in zip(highs, highs[1:]) if len(pins) >= 5 else ():
        if len(first) == len(second) == 1 and first[0] in pins[:2] and second[0] in pins[2:4]:
            d4, d6, rs = [pin for pin in pins if pin not in first + second][:3]
            data = [d4, *first, d6, *second]
            return {"rs": [rs], "data": data} if _is_start(pulses, data) else None
    return None


class Watcher:
    """Any pin might be the program's E, so this notes the levels of the others each time that one falls."""

    def __init__(self, devices: list[_sysfs.Device], place: tuple[int, int] | None) -> None:
        self._devices, self._place = devices, place
        self._pulses: dict[int, list[int]] = {}
        self.pins = -1

    def see(self, before: int, levels: int, outputs: int) -> None:
        for pin in pins_in(before & ~levels & self.pins):
            pulses = self._pulses.setdefault(pin, [])
            pulses.append(before)
            for device in self._devices:
                rs, data = device.pins("rs"), device.pins("data")
                if pin in device.pins("enable") and outputs & mask(rs) and _is_start(pulses, data[-4:]):
                    started.add(device.name)
                    self.pins &= ~mask([pin, *rs, *data])
            if len(pulses) == START_PULSES:
                self.pins &= ~(1 << pin)
            # The search is slow, and only a new pattern can show a new pin. A sensor's clock has few patterns.
            if self.pins >> pin & 1 and pulses.count(before) == 1 and (found := _find_pins(pulses)):
                self._complain({"enable": [pin], **found}, before)

    def _complain(self, pins: dict[str, list[int]], levels: int) -> None:
        used = {pin for numbers in pins.values() for pin in numbers}
        sharing = [device for device in self._devices if used & set(device.pins("data"))]
        displays = sharing or self._devices or _sysfs.character_devices()
        if not displays or (started and not sharing):
            return

        chip, where, changes = "", "GPIOs", {}
        if self._place:
            chip = displays[0].i2c_chip() if self._devices else "pcf8574"
            where = changes["addr"] = hex(self._place[1])
        if chip == "pcf8574":
            # Of its other two pins, R/W is low, and the backlight is most likely on.
            rw, light = sorted(set(range(8)) - used, key=lambda pin: levels >> pin & 1)
            pins |= {"rw": [rw], "backlight": [light]}
            changes |= {} if levels >> light & 1 else {"bl_active_low": "1"}
        raise DisplayError(f"The program drives a display on {where}, but the overlay line has "
                           f"{'other pins for it' if self._devices else 'none there'}. "
                           + advice(displays[0], chip, pins, **changes))
