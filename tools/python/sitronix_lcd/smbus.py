# SPDX-License-Identifier: GPL-2.0-only
"""Stands in for smbus and smbus2. Bytes for a display's address go to the driver, and all others to the real bus."""
from __future__ import annotations

import os

from . import _sysfs
from ._backpack import Backpack
from ._errors import DisplayError, UnsupportedError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Sequence

__all__ = ["SMBus"]

# Several SMBus objects may talk to one backpack, so its state is not in them.
_backpacks: dict[str, Backpack] = {}


def _library() -> Any:
    """The real one. smbus2 comes first, because it has all that smbus has."""
    for name in ("smbus2", "smbus"):
        try:
            return __import__(name)
        except ImportError:
            continue
    raise DisplayError("The program uses an I2C address that has no display of this driver. If that is the display's "
                       "address, check it with 'lcdctl list'. Other chips need 'sudo apt install python3-smbus2'.")


def __getattr__(name: str) -> Any:
    if name in ("i2c_msg", "I2cFunc"):
        return getattr(_library(), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


class SMBus:
    """The real bus is opened only when it is needed, so a program for a display alone needs no /dev/i2c-N."""

    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        self._force = force
        self._real: Any = None
        self._bus: int | str | None = None
        self._displays: dict[int, _sysfs.Device] = {}
        if bus is not None:
            self.open(bus)

    def open(self, bus: int | str) -> None:
        """Takes the bus's number, or a path such as /dev/i2c-1."""
        self.close()
        self._bus = bus
        number = os.path.realpath(bus).rpartition("-")[2] if isinstance(bus, str) else str(bus)
        for device in _sysfs.devices():
            place = device.i2c_address()
            if place and str(place[0]) == number:
                self._displays[place[1]] = device

    def close(self) -> None:
        if self._real is not None:
            self._real.close()
        self._real, self._bus, self._displays = None, None, {}

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _real_bus(self) -> Any:
        if self._bus is None:
            raise DisplayError("The bus is not open. Give its number to SMBus() or to open().")
        if self._real is None:
            self._real = _library().SMBus(self._bus, **({"force": True} if self._force else {}))
        return self._real

    def _backpack(self, address: int) -> Backpack:
        device = self._displays[address]
        if device.path not in _backpacks:
            _backpacks[device.path] = Backpack(device)
        return _backpacks[device.path]

    def _write(self, address: int, values: Sequence[int]) -> None:
        """A PCF8574 has no registers, so a register's number sets its pins like any other byte."""
        backpack = self._backpack(address)
        for value in values:
            backpack.write(value)

    def write_quick(self, i2c_addr: int, *args: Any, **kwargs: Any) -> None:
        if i2c_addr not in self._displays:
            self._real_bus().write_quick(i2c_addr, *args, **kwargs)

    def read_byte(self, i2c_addr: int, *args: Any, **kwargs: Any) -> int:
        if i2c_addr in self._displays:
            return self._backpack(i2c_addr).read()
        return int(self._real_bus().read_byte(i2c_addr, *args, **kwargs))

    def write_byte(self, i2c_addr: int, value: int, *args: Any, **kwargs: Any) -> None:
        if i2c_addr in self._displays:
            self._backpack(i2c_addr).write(value)
        else:
            self._real_bus().write_byte(i2c_addr, value, *args, **kwargs)

    def write_byte_data(self, i2c_addr: int, register: int, value: int, *args: Any, **kwargs: Any) -> None:
        if i2c_addr in self._displays:
            self._write(i2c_addr, (register, value))
        else:
            self._real_bus().write_byte_data(i2c_addr, register, value, *args, **kwargs)

    def write_i2c_block_data(self, i2c_addr: int, register: int, data: Sequence[int],
                             *args: Any, **kwargs: Any) -> None:
        if i2c_addr in self._displays:
            self._write(i2c_addr, (register, *data))
        else:
            self._real_bus().write_i2c_block_data(i2c_addr, register, data, *args, **kwargs)

    def _refuse_display(self, name: str, address: object) -> None:
        if address in self._displays:
            raise UnsupportedError(f"{name}() cannot be used on the display's address. Use write_byte().")

    def i2c_rdwr(self, *messages: Any) -> None:
        # The kernel does not check these addresses, so it would let them through to the display.
        for message in messages:
            self._refuse_display("i2c_rdwr", message.addr)
        self._real_bus().i2c_rdwr(*messages)

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "pec":
            self._real_bus().pec = value
        else:
            super().__setattr__(name, value)

    def __getattr__(self, name: str) -> Any:
        """The rest of the real bus."""
        if name.startswith("_"):
            raise AttributeError(name)
        if not name.startswith(("read_", "write_")) and not name.endswith("process_call"):
            return getattr(self._real_bus(), name)
        return self._transfer(name)

    def _transfer(self, name: str) -> Callable[..., Any]:
        def transfer(i2c_addr: int, *args: Any, **kwargs: Any) -> Any:
            self._refuse_display(name, i2c_addr)
            return getattr(self._real_bus(), name)(i2c_addr, *args, **kwargs)

        return transfer
