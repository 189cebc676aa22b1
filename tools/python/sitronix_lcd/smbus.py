# SPDX-License-Identifier: GPL-2.0-only
"""Stands in for smbus and its relatives. Bytes for a display go to the driver, and all others to the real bus."""
from __future__ import annotations

import os
import sys

from . import _i2c, _sysfs, _wiring
from ._errors import DisplayError, UnsupportedError
from ._port import Port, lock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

__all__ = ["SMBus"]

_BACKPACK_ADDRESSES = (*range(0x20, 0x28), *range(0x38, 0x40))
_MULTIPLEXER_ADDRESSES = range(0x70, 0x78)
_I2C_M_RD = 1
# The libraries have different names for the same arguments. This is their order.
_ARGUMENTS = "i2c_addr addr register cmd value val data vals buf length number force".split()


def _send(chip: _i2c.Chip, *values: int) -> None:
    chip.write([value & 0xFF for value in values])


def _ask(chip: _i2c.Chip, register: int | bytes, count: int) -> list[int]:
    chip.write([register] if isinstance(register, int) else register)
    return chip.read(count)


# The messages that each call stands for. The call's own arguments follow the chip.
_CALLS: dict[str, Callable[..., Any] | None] = {
    "write_quick": lambda chip, at, *_: chip.write([]),
    "write_bytes": lambda chip, at, data: chip.write(data),
    "write_byte_data": lambda chip, at, register, value, *_: chip.write([register & 0xFF, value & 0xFF]),
    "write_word_data": lambda chip, at, register, word, *_: _send(chip, register, word, word >> 8),
    "write_i2c_block_data": lambda chip, at, register, data, *_: _send(chip, register, *data),
    "write_block_data": lambda chip, at, register, data, *_: _send(chip, register, len(data), *data),
    "read_byte": lambda chip, at, *_: chip.read(1)[0],
    "read_bytes": lambda chip, at, count: bytes(chip.read(count)),
    "read_byte_data": lambda chip, at, register, *_: _ask(chip, register, 1)[0],
    "read_word_data": lambda chip, at, register, *_: int.from_bytes(bytes(_ask(chip, register, 2)), "little"),
    "read_i2c_block_data": lambda chip, at, register, count=32, *_: _ask(chip, register, count),
    **dict.fromkeys(("read_block_data", "process_call", "block_process_call")),
}
# A backpack that the driver does not have gets the program's bytes, but the overlay line is probably wrong.
_other_backpacks: dict[tuple[int, int], Port] = {}


def _library() -> Any:
    """The real one. smbus2 comes first, because it has all that smbus has."""
    for name in ("smbus2", "smbus"):
        try:
            if __import__(name).SMBus is not SMBus:
                return sys.modules[name]
        except ImportError:
            continue
    raise DisplayError("The program uses an I2C address that has no display of this driver. If that is the display's "
                       "address, check it with 'lcdctl list'. Other chips need '%s'." %
                       ("sudo apt install python3-smbus2" if sys.prefix == sys.base_prefix else "pip install smbus2"))


def __getattr__(name: str) -> Any:
    if name in ("i2c_msg", "I2cFunc"):
        return getattr(_library(), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def _explain(error: OSError, bus: int, address: int) -> None:
    """It stays an OSError, since a program that tries several addresses catches that."""
    for device in _sysfs.character_devices() if address in _BACKPACK_ADDRESSES and not _wiring.started else ():
        place = device.i2c_address()
        if place:
            error.strerror = (f"{error.strerror}. The program tried {address:#x} on bus {bus}, and the overlay line "
                              f"has a display at {place[1]:#x} on bus {place[0]}. "
                              + (_wiring.advice(device, addr=hex(address)) if bus == place[0] else "Use that bus."))
            return


class SMBus:
    """The real bus is opened only when it is needed, so a program for a display alone needs no /dev/i2c-N."""
    _real_class: Any = None

    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        self._options = {"force": True} if force else {}
        self._real: dict[int, Any] = {}
        self._bus = -1
        if bus is not None:
            self.open(bus)

    def open(self, bus: int | str) -> None:
        """Takes the bus's number, or a path such as /dev/i2c-1."""
        self.close()
        self._bus = int(os.path.realpath(bus).rpartition("-")[2] if isinstance(bus, str) else bus)
        # Some programs try one bus after another, until one opens.
        if self._real_class and self._bus >= 0 and not os.path.exists(f"{_i2c.CLIENTS}/i2c-{self._bus}"):
            self._real_bus()

    def close(self) -> None:
        while self._real:
            self._real.popitem()[1].close()
        self._bus = -1

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _real_bus(self) -> Any:
        if self._bus < 0:
            raise DisplayError("The bus is not open. Give its number to SMBus() or to open().")
        # A multiplexer's channel also reaches the chips in front of the multiplexer.
        bus = (_i2c.channels.get(self._bus) or [self._bus])[0]
        if bus not in self._real:
            self._real[bus] = (self._real_class or _library().SMBus)(bus, **self._options)
        return self._real[bus]

    def _pass_on(self, name: str, address: int, *args: Any, **kwargs: Any) -> Any:
        # The driver sends its bytes later, and a multiplexer that the kernel does not know may cut it off now.
        if address in _MULTIPLEXER_ADDRESSES and _i2c.used:
            import contextlib
            _i2c.used.clear()
            for device in _sysfs.character_devices():
                with open(device.open(), "rb", buffering=0) as file, contextlib.suppress(OSError):
                    os.fsync(file)
        try:
            return getattr(self._real_bus(), name)(*args, **kwargs)
        except OSError as error:
            _explain(error, self._bus, address)
            raise

    def write_byte(self, i2c_addr: int, value: int, force: bool | None = None) -> None:
        """A backpack gets six of these for each character, so this call does not go through the table."""
        chip = _i2c.find(self._bus, i2c_addr)
        if chip:
            with lock:
                return chip.write((value & 0xFF,))
        self._pass_on("write_byte", i2c_addr, i2c_addr, value, *[] if force is None else [force])
        if i2c_addr in _BACKPACK_ADDRESSES and not _wiring.started:
            place = self._bus, i2c_addr
            _other_backpacks.setdefault(place, Port([], place)).set(value, 0xFF)

    def i2c_rdwr(self, *messages: Any) -> None:
        # The kernel does not check these addresses, so it would let them through to the display.
        if not any(_i2c.find(self._bus, message.addr) for message in messages):
            self._pass_on("i2c_rdwr", messages[0].addr if messages else 0, *messages)
            return
        for message in messages:
            chip = _i2c.find(self._bus, message.addr)
            if not chip:
                self.i2c_rdwr(message)
            elif message.flags & _I2C_M_RD:
                for at, byte in enumerate(chip.read(message.len)):
                    message.buf[at] = bytes([byte])
            else:
                chip.write(bytes(message))

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "pec":
            self._real_bus().pec = value
        else:
            super().__setattr__(name, value)

    def __getattr__(self, name: str) -> Any:
        """The rest of the real bus."""
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._real_bus(), name)


def _add_call(name: str, messages: Callable[..., Any] | None) -> None:
    def call(self: SMBus, *args: Any, **kwargs: Any) -> Any:
        values = (*args, *map(kwargs.get, sorted(kwargs, key=_ARGUMENTS.index))) if kwargs else args
        chip = _i2c.find(self._bus, values[0])
        if not chip:
            return self._pass_on(name, values[0], *args, **kwargs)
        if not messages:
            raise UnsupportedError(f"No chip of a display understands {name}(). Check the address {values[0]:#x}.")
        with lock:
            return messages(chip, *values)

    setattr(SMBus, name, call)


for _name in _CALLS:
    _add_call(_name, _CALLS[_name])
