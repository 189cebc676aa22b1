# SPDX-License-Identifier: GPL-2.0-only
"""A notice, which lasts as long as a file is open. So it also goes when its program is killed."""
from __future__ import annotations

import errno
import fcntl
import os
import struct
import threading
from collections.abc import Callable

from ._errors import DisplayError

STLCD_IOC_NEW_LAYER = 0x40186CB8
STLCD_LAYER_TOP = 4
ADVICE = {errno.ENOTTY: "An older driver is still running. Reboot.",
          errno.EBUSY: "The display has too many notices. Close one first."}


def new_layer(node: int, column: int, row: int, lines: list[str]) -> int:
    request = bytearray(struct.pack("=6I", STLCD_LAYER_TOP, 0, column, row, len(lines[0]), len(lines)))
    cells = "".join(lines).encode("utf-32")[4:]
    try:
        layer = fcntl.ioctl(node, STLCD_IOC_NEW_LAYER, request)
    except OSError as error:
        raise DisplayError(ADVICE[error.errno]) if error.errno in ADVICE else error
    os.write(layer, cells)
    return layer


class Notice:
    def __init__(self, fd: int, seconds: float | None, wait: Callable[[], object] = lambda: None) -> None:
        self._fd, self._wait, self._lock = fd, wait, threading.Lock()
        # Python waits for this thread, so a script that ends at once still shows its notice for the whole time.
        self._timer = threading.Timer(seconds or 0, self.close)
        if seconds is not None:
            self._timer.start()

    def __enter__(self) -> Notice:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._timer.cancel()
        with self._lock:
            if self._fd >= 0:
                os.close(self._fd)
            self._fd = -1
        self._wait()
