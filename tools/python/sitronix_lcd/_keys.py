# SPDX-License-Identifier: GPL-2.0-only
"""A board's buttons, which the driver makes the keys of an input device."""
from __future__ import annotations

import fcntl
import os

from . import _sysfs
from ._errors import UnsupportedError

# The buttons have a gamepad's codes, or with the parameter "keyboard" those of Enter, Up, Left, Right and Down.
GAMEPAD_CODES = {28: 0x13A, 103: 0x220, 105: 0x222, 106: 0x223, 108: 0x221}
STATE_BYTES = 96
# Reads a bit for each key that is down.
EVIOCGKEY = 0x80004518 | STATE_BYTES << 16


def _find_node(device: _sysfs.Device) -> str:
    for name in _sysfs.names("/sys/class/input"):
        if name.startswith("event") and os.path.realpath(f"/sys/class/input/{name}").startswith(f"{device.path}/"):
            return f"/dev/input/{name}"
    raise UnsupportedError("The driver knows of no buttons on this display. Add adafruit-plate to the overlay line.")


class Keys:
    def __init__(self, device: _sysfs.Device) -> None:
        # The driver reads the buttons only while the device is open.
        self._file = open(_sysfs.open_file(_find_node(device), os.O_RDONLY, group="input"), "rb", buffering=0)

    def is_down(self, code: int) -> bool:
        """The code is the keyboard's, whichever kind the driver reports."""
        state = int.from_bytes(fcntl.ioctl(self._file, EVIOCGKEY, bytes(STATE_BYTES)), "little")
        return bool(state & (1 << code | 1 << GAMEPAD_CODES[code]))
