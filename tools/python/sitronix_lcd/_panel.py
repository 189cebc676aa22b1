# SPDX-License-Identifier: GPL-2.0-only
"""One display, of any kind."""
from __future__ import annotations

import os

from . import _backlight, _cells, _sysfs
from ._errors import DisplayError, UnsupportedError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable


class Panel:
    """The display with this label, or with a name from "lcdctl list". With no name, the only display.

    Writing does not wait for the screen, but sync() and close() do.
    """

    def __init__(self, name: str | None = None) -> None:
        self._device = device = _sysfs.choose(_sysfs.devices(), name)
        self.name = device.name
        self.label = device.label
        self.is_graphic = device.is_graphic
        if device.is_graphic:
            # The mode looks like "U:128x64p-0".
            mode = _sysfs.read(f"{device.class_folder}/modes")
            width, height = mode[2:].partition("p")[0].split("x")
        else:
            width, height = device.read("columns"), device.read("rows")
        # In characters, or in pixels on a graphic display.
        self.size = int(width), int(height)
        self._file = open(device.open(), "r+b", buffering=0)

    def __enter__(self) -> Panel:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """The screen keeps what it shows."""
        self._file.close()

    def sync(self) -> None:
        """Waits until the screen shows everything. Raises DisplayError if the display does not answer."""
        try:
            if self.is_graphic:
                from . import _picture
                _picture.sync(self._file.fileno())
            else:
                os.fsync(self._file.fileno())
        except OSError as error:
            raise DisplayError(f"{self.name} does not answer ({error.strerror}). "
                               "Check its wires, and run 'sudo lcdctl doctor'.") from error

    def _lcdctl_text(self, text: str, *options: str) -> None:
        """The kernel has no text layout for graphic displays, and lcdctl has."""
        import subprocess
        # cron does not look in /usr/local/bin.
        environment = {**os.environ, "PATH": os.environ.get("PATH", os.defpath) + ":/usr/local/bin"}
        try:
            result = subprocess.run(["lcdctl", "--panel", self.name, "text", *options], input=f"{text}\n".encode(),
                                    stderr=subprocess.PIPE, env=environment)
        except FileNotFoundError:
            raise DisplayError("Text on a graphic display needs lcdctl. Install it, or use show().") from None
        if result.returncode:
            raise DisplayError(result.stderr.decode(errors="replace").strip())

    def write(self, text: str) -> None:
        """Replaces the screen. A newline starts the next row."""
        if self.is_graphic:
            self._lcdctl_text(text)
        else:
            self._file.write(f"\f{text}".encode())

    def clear(self) -> None:
        self.write("")

    def write_field(self, text: str, row: int, column: int = 0, width: int | None = None, align: str = "left") -> None:
        """Replaces a part of one row, by default up to its end. align is "left", "center" or "right"."""
        if align not in ("left", "center", "right"):
            raise ValueError(f"align must be 'left', 'center' or 'right', not {align!r}.")
        if self.is_graphic:
            self._lcdctl_text(text, f"--row={row}", f"--column={column}", f"--align={align}",
                              *([] if width is None else [f"--width={width}"]))
            return

        columns, rows = self.size
        width = columns - column if width is None else width
        if not (0 <= row < rows and 0 <= column < column + width <= columns):
            raise ValueError(f"The field is not inside the {columns}x{rows} screen. Rows and columns count from 0.")
        cells = _cells.from_text(text)[:width]
        spare = width - len(cells)
        indent = {"left": 0, "center": spare // 2, "right": spare}[align]
        os.pwrite(self._file.fileno(), (" " * indent + cells).ljust(width).encode(), row * columns + column)

    def define_glyph(self, slot: int, rows: Iterable[int]) -> str:
        """Defines a custom character from eight rows of five dots. Returns the character that shows it."""
        if self.is_graphic:
            raise UnsupportedError("A graphic display has no custom characters. Use show().")
        dots = bytes(list(rows))
        if slot not in range(_cells.SLOTS) or len(dots) != _cells.GLYPH_ROWS:
            raise ValueError("A custom character needs a slot from 0 to 7, and eight rows.")
        self._device.write("glyphs", f"{slot} {dots.hex()}")
        return chr(_cells.FIRST_SLOT_CHAR + slot)

    def show(self, image: Any) -> None:
        """Shows a Pillow image of the display's size. On a monochrome display, a bright pixel is a dark dot."""
        if not self.is_graphic:
            raise UnsupportedError("A character display cannot show an image. Use write() and define_glyph().")
        from . import _picture
        _picture.show(self._file.fileno(), image)

    @property
    def backlight(self) -> bool:
        return _backlight.is_on(self._device)

    @backlight.setter
    def backlight(self, on: bool) -> None:
        _backlight.switch(self._device, bool(on))

    def set_brightness(self, percent: float) -> None:
        """0 turns the backlight off, and any other value turns it on."""
        _backlight.set_brightness(self._device, percent)

    def set_color(self, red: int, green: int, blue: int) -> None:
        """Of an RGB backlight. Each is from 0 to 255."""
        _backlight.set_color(self._device, (red, green, blue))

    def _contrast_file(self, name: str) -> int:
        if not self._device.has(name):
            raise UnsupportedError("A program cannot set this display's contrast. Turn its contrast screw.")
        return int(self._device.read(name))

    @property
    def max_contrast(self) -> int:
        return self._contrast_file("max_contrast")

    @property
    def contrast(self) -> int:
        return self._contrast_file("contrast")

    @contrast.setter
    def contrast(self, value: int) -> None:
        if value not in range(self.max_contrast + 1):
            raise ValueError(f"The contrast must be from 0 to {self.max_contrast}, not {value}.")
        self._device.write("contrast", int(value))
