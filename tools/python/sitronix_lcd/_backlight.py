# SPDX-License-Identifier: GPL-2.0-only
"""A display's backlight, whose state the driver holds."""
from __future__ import annotations

import math

from . import _sysfs
from ._errors import UnsupportedError

FULL = 255


def _maximum(folder: str) -> int:
    return int(_sysfs.read(f"{folder}/max_brightness"))


def _led(device: _sysfs.Device) -> str:
    return f"{device.path}/backlight_led"


def _dimmer(device: _sysfs.Device) -> str:
    folder = f"{device.path}/backlight_device" if device.has("backlight_device") else _led(device)
    if _sysfs.read(f"{folder}/max_brightness") in ("", "1"):
        raise UnsupportedError("This backlight cannot be dimmed. On GPIOs, add backlight-pwm to the overlay line.")
    return folder


def _require(device: _sysfs.Device) -> None:
    if not device.has("backlight"):
        raise UnsupportedError("The driver does not control this display's backlight. Add its pin to the overlay "
                               "line: pin_bl on a character display, or backlight-gpio on a graphic one.")


def is_on(device: _sysfs.Device) -> bool:
    _require(device)
    return device.read("backlight") == "1"


def switch(device: _sysfs.Device, on: bool) -> None:
    _require(device)
    device.write("backlight", int(on))


def request(device: _sysfs.Device, on: bool) -> None:
    """For the other libraries, which turn the backlight on unasked. One that has no switch is on already."""
    if not on or device.has("backlight"):
        switch(device, on)


def set_brightness(device: _sysfs.Device, percent: float) -> None:
    if not 0 <= percent <= 100:
        raise ValueError(f"The brightness must be from 0 to 100, not {percent}.")
    if percent:
        try:
            dimmer = _dimmer(device)
            _sysfs.write(f"{dimmer}/brightness", math.ceil(percent * _maximum(dimmer) / 100))
        except UnsupportedError:
            if percent != 100:
                raise
    switch(device, percent > 0)


def has_color(device: _sysfs.Device) -> bool:
    return _sysfs.read(f"{_led(device)}/multi_index") == "red green blue"


def set_color(device: _sysfs.Device, levels: tuple[int, int, int]) -> None:
    if not all(0 <= level <= FULL for level in levels):
        raise ValueError(f"Red, green and blue must be from 0 to {FULL}, not {levels}.")
    led = _led(device)
    if not has_color(device):
        raise UnsupportedError("The driver knows of no RGB backlight on this display. "
                               "If it has one, use its overlay line from boards.md.")

    # LEDs that cannot dim would all be off for a dark colour, so they show its hue instead.
    most = _maximum(led)
    full = max(*levels, 1) if most == 1 else FULL
    _sysfs.write(f"{led}/multi_intensity", " ".join(str(int(level * most / full + 0.5)) for level in levels))
