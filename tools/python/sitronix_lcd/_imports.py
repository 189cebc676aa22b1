# SPDX-License-Identifier: GPL-2.0-only
"""Changes the few modules in which all libraries reach the hardware, as the program imports them."""
from __future__ import annotations

import os
import sys
from importlib.machinery import ModuleSpec

from . import _sysfs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SMBUS_MODULES = "smbus", "smbus2", "smbus2.smbus2", "Adafruit_PureIO.smbus"
# A program for a display alone runs without these.
OPTIONAL = *SMBUS_MODULES, "Adafruit_PureIO", "RPi", "RPi.GPIO"
MODULES = *OPTIONAL, "lgpio", "subprocess"


def _with_addresses(command: Any) -> Any:
    """i2cdetect prints UU for an address that a driver has. This makes it print a display's address there."""
    if "i2cdetect" not in str(command) or not isinstance(command, (str, list, tuple)):
        return command
    import re
    import shlex
    addresses = (device.i2c_address() for device in _sysfs.character_devices())
    script = ";".join(f"/^{place[1] >> 4}0:/s/^(.{{{4 + place[1] % 16 * 3}}})UU/\\1{place[1]:x}/"
                      for place in addresses if place)
    wrapper = ["sh", "-c", f'table=$("$0" "$@") && echo "$table" | sed -E "{script}"']
    if isinstance(command, str):
        return re.sub(r"(?<![^\s;&|(`])(?=[\w./-]*\bi2cdetect\s+-)", lambda _: shlex.join(wrapper) + " ", command)
    return [part for word in command[:-1] for part in [*wrapper * (os.path.basename(word) == "i2cdetect"), word]
            ] + [_with_addresses(command[-1])]


def _change(name: str, module: Any) -> None:
    if name in SMBUS_MODULES:
        from .smbus import SMBus
        real = getattr(module, "SMBus", SMBus)
        module.SMBus = real if issubclass(real, SMBus) else type("SMBus", (SMBus,), {"_real_class": real})
    elif name in ("RPi.GPIO", "lgpio"):
        from . import _gpio
        (_gpio.Lgpio if name == "lgpio" else _gpio.RpiGpio)(module)
    elif name == "subprocess":
        start = module.Popen.__init__
        module.Popen.__init__ = lambda self, args, *rest, **named: start(self, _with_addresses(args), *rest, **named)


class _Loader:
    """Has the real module loaded as usual, if there is one."""

    def __init__(self, name: str, real: Any) -> None:
        self._name, self._real = name, real

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)

    def create_module(self, spec: ModuleSpec) -> Any:
        return self._real and self._real.create_module(spec)

    def exec_module(self, module: Any) -> None:
        try:
            if self._real:
                self._real.exec_module(module)
        except RuntimeError:
            # It refuses to load on a board that it does not know.
            if self._name != "RPi.GPIO":
                raise
        _change(self._name, module)


class _Finder:
    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name not in MODULES:
            return None
        specs = (finder.find_spec(name, path, target) for finder in sys.meta_path if finder is not self)
        spec = next(filter(None, specs), ModuleSpec(name, None, is_package=True) if name in OPTIONAL else None)
        if spec:
            spec.loader = _Loader(name, spec.loader)  # type: ignore[assignment]
        return spec


def install() -> None:
    sys.meta_path.insert(0, _Finder())
    for name in sys.modules.keys() & MODULES:
        _change(name, sys.modules[name])
    system = os.system
    os.system = lambda command: system(_with_addresses(command))
