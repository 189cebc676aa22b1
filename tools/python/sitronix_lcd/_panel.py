# SPDX-License-Identifier: GPL-2.0-only
"""One display, of any kind."""
from __future__ import annotations

import errno
import os
import sys

from . import _backlight, _cells, _sysfs
from ._errors import DisplayError, UnsupportedError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterable

    from ._notice import Notice


def _field_options(row: int | None, column: int, width: int | None, align: str) -> list[str]:
    if align not in ("left", "center", "right"):
        raise ValueError(f"align must be 'left', 'center' or 'right', not {align!r}.")
    options = {"row": row, "column": column or None, "width": width, "align": align}
    return [f"--{name}={value}" for name, value in options.items() if value is not None]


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

    def _use(self, action: Callable[..., Any], *args: object) -> Any:
        """Calls the action with the device's file. That is opened anew if the driver has bound again."""
        try:
            return action(self._file.fileno(), *args)
        except OSError as error:
            if error.errno != errno.ENODEV:
                raise
        self._file, old = open(self._device.open(), "r+b", buffering=0), self._file
        old.close()
        return action(self._file.fileno(), *args)

    def sync(self) -> None:
        """Waits until the screen shows everything. Raises DisplayError if the display does not answer."""
        try:
            if self.is_graphic:
                from . import _picture
                self._use(_picture.sync)
            else:
                self._use(os.fsync)
        except OSError as error:
            raise DisplayError(f"{self.name} does not answer ({error.strerror}). "
                               "Check its wires, and run 'sudo lcdctl doctor'.") from error

    def _start_lcdctl(self, options: list[str], **how: Any) -> Any:
        """The kernel has no text layout for graphic displays, and lcdctl has."""
        import subprocess
        # cron does not look in /usr/local/bin.
        environment = {**os.environ, "PATH": os.environ.get("PATH", os.defpath) + ":/usr/local/bin"}
        try:
            return subprocess.Popen(["lcdctl", "--panel", self.name, "text", *options], env=environment,
                                    **how or {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE})
        except FileNotFoundError:
            raise DisplayError("Text on a graphic display needs lcdctl. Install it, or use show().") from None

    def _lcdctl_text(self, text: str, options: list[str]) -> None:
        process = self._start_lcdctl(options)
        _, message = process.communicate(text.encode())
        if process.returncode:
            raise DisplayError(message.decode(errors="replace").strip())

    def write(self, text: str) -> None:
        """Replaces the screen. A newline starts the next row."""
        if self.is_graphic:
            self._lcdctl_text(f"{text}\n", [])
        else:
            self._use(os.write, f"\f{text}".encode())

    def clear(self) -> None:
        self.write("")

    def _field_cells(self, text: str, row: int, column: int, width: int | None, align: str) -> str:
        columns, rows = self.size
        width = columns - column if width is None else width
        if not (0 <= row < rows and 0 <= column < column + width <= columns):
            raise ValueError(f"The field is not inside the {columns}x{rows} screen. Rows and columns count from 0.")
        cells = _cells.from_text(str(text))[:width]
        spare = width - len(cells)
        indent = {"left": 0, "center": spare // 2, "right": spare}[align]
        return (" " * indent + cells).ljust(width)

    def write_field(self, text: str, row: int, column: int = 0, width: int | None = None, align: str = "left") -> None:
        """Replaces a part of one row, by default up to its end. align is "left", "center" or "right"."""
        options = _field_options(row, column, width, align)
        if self.is_graphic:
            self._lcdctl_text(f"{text}\n", options)
        else:
            cells = self._field_cells(text, row, column, width, align)
            self._use(os.pwrite, cells.encode(), row * self.size[0] + column)

    def notice(self, text: str, seconds: float | None = None, row: int | None = None, column: int = 0,
               width: int | None = None, align: str = "left") -> Notice:
        """Covers the screen, or a field of one row, whatever is drawn meanwhile. It returns at once.

        The notice goes after so many seconds, at its close(), or at the end of its "with" statement or program.
        """
        from . import _notice
        options = ["--top", "--follow", *_field_options(row, column, width, align)]
        if not self.is_graphic:
            lines = [*str(text).splitlines(), *[""] * self.size[1]][:self.size[1]] if row is None else [text]
            lines = [self._field_cells(line, row or 0, column, width, align) for line in lines]
            return _notice.Notice(self._use(_notice.new_layer, column, row or 0, lines), seconds)

        # lcdctl keeps the notice until its input ends. A first run with no input reports any mistake.
        self._lcdctl_text("", options)
        reader, writer = os.pipe()
        process = self._start_lcdctl(options, stdin=reader, start_new_session=True)
        os.close(reader)
        os.write(writer, f"{text}\n".encode())
        return _notice.Notice(writer, seconds, process.wait)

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
        self._use(_picture.show, image)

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
        if self._device.has("max_rated_contrast") and value > (rated := self._contrast_file("max_rated_contrast")):
            print(f"The LCD voltage is {int(self._device.read('lcd_millivolts')) / 1000:.2f} V, which is more than "
                  f"this display is rated for. Its highest rated contrast is {rated}.", file=sys.stderr)
