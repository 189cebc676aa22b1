# SPDX-License-Identifier: GPL-2.0-only
"""The visible cursor, which only /dev/lcd can show."""
from __future__ import annotations

import errno
import os
import time

from . import _sysfs
from ._errors import DisplayError, UnsupportedError

NODE = "/dev/lcd"
# Only one program can have the node open. Others that use this package close it at once.
ATTEMPTS = 20
RETRY_SECONDS = 0.01


def _has_node(device: _sysfs.Device) -> bool:
    """The first display gets it, unless the kernel's hd44780 driver has a display."""
    hd44780 = "/sys/bus/platform/drivers/hd44780"
    return (device.node == "/dev/lcd0" and os.path.exists(NODE)
            and not any(os.path.exists(f"{hd44780}/{name}/of_node") for name in _sysfs.names(hd44780)))


def _send(escapes: str, attempts: int) -> None:
    for attempt in range(attempts):
        if attempt:
            time.sleep(RETRY_SECONDS)
        try:
            with open(_sysfs.open_file(NODE, os.O_WRONLY), "wb", buffering=0) as node:
                node.write(escapes.encode())
            return
        except OSError as error:
            if error.errno != errno.EBUSY:
                raise
    raise DisplayError(f"The cursor needs {NODE}, which another program has open. Stop that program.")


def show(device: _sysfs.Device, column: int, row: int, line: bool, blink: bool) -> None:
    if not _has_node(device):
        raise UnsupportedError(f"Only the display that is {NODE} can show a cursor, and {device.name} is not. "
                               "Keep the cursor hidden.")
    _send(f"\033[Lx{column}y{row};\033[L{'C' if line else 'c'}\033[L{'B' if blink else 'b'}", ATTEMPTS)


def hide(device: _sysfs.Device, is_ours: bool) -> None:
    """If the cursor is not ours, an earlier program may have left one. A program that still runs keeps its own."""
    try:
        if _has_node(device):
            _send("\033[Lc\033[Lb", ATTEMPTS if is_ours else 1)
    except DisplayError:
        if is_ours:
            raise
