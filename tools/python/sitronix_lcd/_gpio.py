# SPDX-License-Identifier: GPL-2.0-only
"""Changes RPi.GPIO and lgpio, so that a display's pins go to the driver. The real library keeps all others."""
from __future__ import annotations

import os

from . import _sysfs
from ._errors import DisplayError, UnsupportedError
from ._port import Port, lock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# RPi.GPIO's. Programs that need only these, and the display's pins, run without that library.
LOW, HIGH, OUT, IN, BOARD, BCM, PUD_OFF = 0, 1, 0, 1, 10, 11, 20
CONSTANTS = {"LOW": LOW, "HIGH": HIGH, "OUT": OUT, "IN": IN, "BOARD": BOARD, "BCM": BCM, "PUD_OFF": PUD_OFF,
             "PUD_DOWN": 21, "PUD_UP": 22, "RISING": 31, "FALLING": 32, "BOTH": 33, "RPI_REVISION": 3,
             "RPI_INFO": {"P1_REVISION": 3}, "setwarnings": lambda state: None}
# In the result of lgpio's gpio_get_mode().
LGPIO_INPUT, LGPIO_OUTPUT = 0x100, 0x202

# A backpack's pins have numbers of their own.
_devices = [device for device in _sysfs.character_devices() if not device.i2c_chip().startswith(("pcf", "mcp"))]
_header = Port(_devices)


def _set(pin: int, level: object, is_output: bool = True) -> bool:
    """Returns whether the pin is a display's."""
    with lock:
        others = ~(1 << pin)
        _header.set(_header.levels & others | bool(level) << pin, _header.outputs & others | is_output << pin)
    return bool(_header.display_pins >> pin & 1)


def _listed(value: Any) -> Any:
    return value if isinstance(value, (list, tuple)) else [value]


class RpiGpio:
    def __init__(self, module: Any) -> None:
        self._real = dict(vars(module))
        self._mode: int | None = None
        # From the program's numbers to GPIO numbers, for all pins and for those of displays.
        self._pins: dict[int, int] = {}
        self._ours: dict[int, int] = {}
        self._has_real_pins = False
        vars(module).update({**CONSTANTS, **self._real})
        for name in ("setmode", "getmode", "setup", "output", "cleanup", *["input"] * bool(_header.display_pins)):
            setattr(module, name, getattr(self, name))
        for name in ("add_event_detect", "wait_for_edge"):
            setattr(module, name, self._for_other_pins(name))
        if _header.display_pins:
            module.PWM = self._pwm_class()

    def _function(self, name: str) -> Any:
        if name not in self._real:
            raise DisplayError("The program uses a pin that the overlay line does not give to a display. Compare it "
                               "with 'lcdctl wiring'. Other pins need RPi.GPIO, which is missing or does not work.")
        return self._real[name]

    def _refuse(self, channel: int, use: str) -> None:
        if channel in self._ours:
            raise UnsupportedError(f"The program uses GPIO {self._ours[channel]} for {use}, but the overlay line gives "
                                   "it to the display. Correct that line. To dim the backlight, remove pin_bl from it.")

    def _for_other_pins(self, name: str) -> Any:
        def call(channel: int, *args: Any, **kwargs: Any) -> Any:
            self._refuse(channel, "a button or a sensor")
            return self._function(name)(channel, *args, **kwargs)

        return call

    def _pwm_class(self) -> type:
        """It stays a class, since programs may derive their own from it."""
        def start(pwm: object, channel: int, frequency: float) -> None:
            self._refuse(channel, "PWM")
            self._function("PWM").__init__(pwm, channel, frequency)

        return type("PWM", (self._real.get("PWM", object),), {"__init__": start})

    def setmode(self, mode: int) -> None:
        if "setmode" in self._real:
            self._real["setmode"](mode)
        self._mode = mode
        self._pins = {number if mode == BOARD else pin: pin for pin, number in enumerate(_sysfs.PHYSICAL_PINS)}
        self._ours = {channel: pin for channel, pin in self._pins.items() if _header.display_pins >> pin & 1}

    def getmode(self) -> int | None:
        return self._mode

    def setup(self, channel: Any, direction: int, pull_up_down: int = PUD_OFF, initial: int | None = None) -> None:
        for each in _listed(channel):
            if each not in self._ours:
                self._function("setup")(each, direction, pull_up_down, *([] if initial is None else [initial]))
                self._has_real_pins = True
            elif pull_up_down != PUD_OFF:
                self._refuse(each, "a button or a sensor")
            if each in self._pins:
                pin = self._pins[each]
                _set(pin, _header.levels >> pin & 1 if initial is None else initial == HIGH, direction == OUT)

    def output(self, channel: Any, value: Any) -> None:
        channels, values = _listed(channel), _listed(value)
        if len(values) not in (1, len(channels)):
            raise RuntimeError("There must be one value, or one for each channel.")
        for each, level in zip(channels, list(values) * len(channels)):
            if each not in self._ours:
                self._function("output")(each, level)
            if each in self._pins:
                _set(self._pins[each], level)

    def input(self, channel: int) -> Any:
        return _header.read() >> self._ours[channel] & 1 if channel in self._ours else self._function("input")(channel)

    def cleanup(self, channel: Any = None) -> None:
        for each in self._ours if channel is None else _listed(channel):
            if each in self._ours:
                _set(self._ours[each], LOW, is_output=False)
            else:
                self._function("cleanup")(each)
        if channel is None:
            # The real library warns if it has nothing to clean up.
            if self._has_real_pins:
                self._real["cleanup"]()
            self._mode, self._pins, self._ours, self._has_real_pins = None, {}, {}, False


class Lgpio:
    def __init__(self, module: Any) -> None:
        self._real = dict(vars(module))
        self._is_header: dict[int, bool] = {}
        vars(module).update({name: getattr(self, name) for name in dir(self) if name.startswith("gpio")})

    def _is_ours(self, handle: int, gpio: int) -> bool:
        return bool(self._is_header.get(handle) and _header.display_pins >> gpio & 1)

    def _change(self, name: str, level: int | None, handle: int, gpio: int, *args: Any, **kwargs: Any) -> Any:
        if self._is_header.get(handle) and _set(gpio, level, level is not None):
            return 0
        return self._real[name](handle, gpio, *args, **kwargs)

    def gpiochip_open(self, gpiochip: int) -> Any:
        handle = self._real["gpiochip_open"](gpiochip)
        # On a Pi 5, gpiochip4 may be a link to gpiochip0.
        name = os.path.basename(os.path.realpath(f"/dev/gpiochip{gpiochip}"))
        phandle = _sysfs.read_bytes(f"/sys/bus/gpio/devices/{name}/of_node/phandle")
        self._is_header[handle] = any(_sysfs.read_bytes(f"{device.path}/of_node/{signal}-gpios")[:4] == phandle != b""
                                      for device in _devices for signal in ("enable", "backlight", "reset"))
        return handle

    def gpio_claim_output(self, handle: int, gpio: int, level: int = 0, lFlags: int = 0) -> Any:
        return self._change("gpio_claim_output", level, handle, gpio, level, lFlags)

    def gpio_claim_input(self, handle: int, gpio: int, lFlags: int = 0) -> Any:
        return self._change("gpio_claim_input", None, handle, gpio, lFlags)

    def gpio_free(self, handle: int, gpio: int) -> Any:
        return self._change("gpio_free", None, handle, gpio)

    def gpio_write(self, handle: int, gpio: int, level: int) -> Any:
        return self._change("gpio_write", level, handle, gpio, level)

    def gpio_read(self, handle: int, gpio: int) -> Any:
        return _header.read() >> gpio & 1 if self._is_ours(handle, gpio) else self._real["gpio_read"](handle, gpio)

    def gpio_get_mode(self, handle: int, gpio: int) -> Any:
        if self._is_ours(handle, gpio):
            return LGPIO_OUTPUT if _header.outputs >> gpio & 1 else LGPIO_INPUT
        return self._real["gpio_get_mode"](handle, gpio)
