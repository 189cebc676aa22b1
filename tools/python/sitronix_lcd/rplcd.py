# SPDX-License-Identifier: GPL-2.0-only
"""A class with the interface of RPLCD 1.4's CharLCD, for both I2C and GPIO."""
from __future__ import annotations

from . import _backlight, _cells, _sysfs
from . import _controller as chip
from ._errors import UnsupportedError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Sequence

__all__ = ["CharLCD"]

# RPi.GPIO's value for numbering by physical pin.
_BOARD = 10
# The driver's ROMs that agree with each charmap. A02 is RPLCD's default, so it says nothing about the display.
_ROMS = {"A00": ("0a", "katakana", "ascii"), "ST0B": ("0b", "ascii"), "A02": ()}
# Programs write chr(255) to get the usual ROM's block. With that default, they write chr(223) for its degree sign.
_BLOCK, _DEGREE = "\xff", "\xdf"

_ALIGN_MODES = {"left": chip.INCREMENT, "right": 0}
_SHIFT_MODES = {"cursor": 0, "display": chip.SHIFT_ON_WRITE}
_CURSOR_MODES = {"hide": 0, "line": chip.CURSOR_ON, "blink": chip.BLINK_ON}


def _checked(name: str, value: str, choices: dict[str, Any]) -> str:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
    return value


class _Size:
    """Programs read lcd.lcd.rows and lcd.lcd.cols."""

    def __init__(self, rows: int, cols: int, dotsize: int) -> None:
        self.rows, self.cols, self.dotsize = rows, cols, dotsize


class CharLCD:
    """Takes the arguments of RPLCD.i2c.CharLCD or of RPLCD.gpio.CharLCD.

    The overlay describes the wiring, so the address and the pins only choose among several displays.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        if (args and isinstance(args[0], str)) or "i2c_expander" in kwargs:
            self._start_i2c(*args, **kwargs)
        else:
            self._start_gpio(*args, **kwargs)

    def _start_i2c(self, i2c_expander: str, address: int, expander_params: object = None, port: int = 1,
                   cols: int = 20, rows: int = 4, dotsize: int = 8, charmap: str = "A02",
                   auto_linebreaks: bool = True, backlight_enabled: bool = True) -> None:
        device = _sysfs.choose_by_wiring(bus=port, address=address)
        self._start(device, _Size(rows, cols, dotsize), charmap, auto_linebreaks)
        self.backlight_enabled = backlight_enabled

    def _start_gpio(self, numbering_mode: int | None = None, pin_rs: int | None = None, pin_rw: int | None = None,
                    pin_e: int | None = None, pins_data: Sequence[int] | None = None,
                    pin_backlight: int | None = None, backlight_mode: str = "active_low",
                    backlight_enabled: bool = True, cols: int = 20, rows: int = 4, dotsize: int = 8,
                    charmap: str = "A02", auto_linebreaks: bool = True, compat_mode: bool = False) -> None:
        if numbering_mode == _BOARD:
            pin_e = _sysfs.PHYSICAL_PINS.index(pin_e) if pin_e in _sysfs.PHYSICAL_PINS else None
        device = _sysfs.choose_by_wiring(enable_pin=pin_e)
        self._start(device, _Size(rows, cols, dotsize), charmap, auto_linebreaks, pin_e)
        if pin_backlight is not None:
            _backlight.switch(self._chip.device, bool(backlight_enabled))

    def _start(self, device: _sysfs.Device, size: _Size, charmap: str, auto_linebreaks: bool,
               pin_e: int | None = None) -> None:
        if size.dotsize not in (8, 10):
            raise ValueError(f"dotsize must be 8 or 10, not {size.dotsize}.")
        roms = _ROMS[_checked("charmap", charmap, _ROMS)]
        if roms and device.read("rom") not in roms:
            raise UnsupportedError(f"The program has charmap={charmap!r}, but the driver has rom={device.read('rom')}. "
                                   f"Put rom={roms[0]} in the overlay line, or remove charmap.")

        self.lcd = size
        self.auto_linebreaks = auto_linebreaks
        self.recent_auto_linebreak = False
        self._degree = _DEGREE if charmap == "A02" else None
        self._chip = chip.for_enable_pin(device, pin_e, size.rows)
        self._align_mode, self._shift_mode, self._cursor_mode = "left", "cursor", "hide"
        self._display_enabled = True
        self._chip.instruction(chip.FUNCTION | chip.TWO_LINES * (size.rows > 1)
                               | chip.LARGE_FONT * (size.dotsize == 10))
        self._chip.check_font()
        self.clear()

    def close(self, clear: bool = False) -> None:
        if clear:
            self.clear()
        self._chip.close()

    def clear(self) -> None:
        self._row = self._column = 0
        self._known: dict[tuple[int, int], str] = {}
        self._last = " "
        self._chip.send(chip.CLEAR)

    def home(self) -> None:
        self._row = self._column = 0
        self._chip.send(chip.HOME)

    def command(self, value: int) -> None:
        self._chip.send(value)

    def shift_display(self, amount: int) -> None:
        """A negative amount shifts to the left."""
        self._chip.send(*[chip.SHIFT | chip.WHOLE_DISPLAY | chip.RIGHT * (amount > 0)] * abs(amount))

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        if location not in range(_cells.SLOTS) or len(bitmap) != _cells.GLYPH_ROWS:
            raise ValueError("A custom character needs a location from 0 to 7, and eight rows.")
        self._chip.instruction(chip.SET_CGRAM | location * _cells.GLYPH_ROWS)
        for dots in bitmap:
            self._chip.data(_cells.from_code(dots & 0xFF))
        self.cursor_pos = self.cursor_pos

    def _move(self, row: int, column: int) -> None:
        self._row, self._column = row, column
        address = row % 2 * chip.SECOND_LINE + row // 2 * self.lcd.cols + column
        self._chip.instruction(chip.SET_DDRAM | address % chip.ADDRESSES)

    def _put(self, cell: str) -> None:
        row, column, columns = self._row, self._column, self.lcd.cols
        # RPLCD moves past a cell that has this character already. That shows if each write shifts the display.
        is_known = 0 <= column < columns and self._known.get((row, column), " ") == cell
        if is_known:
            self._chip.repeat()
        else:
            self._chip.data(cell)
            if 0 <= column < columns:
                self._known[row, column] = cell
        self._last = cell

        forwards = self._align_mode == "left"
        column += 1 if forwards else -1
        self.recent_auto_linebreak = self.auto_linebreaks and not 0 <= column < columns
        if self.recent_auto_linebreak:
            self._move((row + 1) % self.lcd.rows, 0 if forwards else columns - 1)
        elif is_known:
            self._move(row, column)
        else:
            self._column = column

    def _put_text(self, text: str) -> None:
        for cell in _cells.from_text(text):
            # No word begins with the letter that has the degree sign's code.
            if cell == _BLOCK or (cell == self._degree and not self._last.isalpha()):
                cell = _cells.from_code(ord(cell))
            self._put(cell)

    def write(self, value: int) -> None:
        """Shows a code of the display's ROM."""
        self._put(_cells.from_code(value & 0xFF))
        self._chip.flush()

    def write_string(self, value: str) -> None:
        """A line feed keeps the column, and a carriage return keeps the row."""
        at = 0
        while at < len(value):
            if value[at] not in "\r\n":
                end = at + len(value[at:].partition("\r")[0].partition("\n")[0])
                self._put_text(value[at:end])
                at = end
                continue

            self._last = " "
            # After an automatic line break, the program's own would leave a row empty.
            if self.recent_auto_linebreak and value[at:at + 2] in ("\r\n", "\n\r"):
                at += 1
            elif value[at] == "\n":
                self._move((self._row + 1) % self.lcd.rows, self._column)
            else:
                self._move(self._row, 0 if self._align_mode == "left" else self.lcd.cols - 1)
            at += 1
        self._chip.flush()

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The row and the column."""
        return self._row, self._column

    @cursor_pos.setter
    def cursor_pos(self, value: Sequence[int]) -> None:
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError("cursor_pos must be a row and a column.")
        row, column = value
        if self.auto_linebreaks and not (0 <= row < self.lcd.rows and 0 <= column < self.lcd.cols):
            raise ValueError(f"cursor_pos {value!r} is outside the {self.lcd.cols}x{self.lcd.rows} screen.")
        self._move(row, column)
        self._last = " "
        self._chip.flush()

    def _send_entry_mode(self) -> None:
        self._chip.send(chip.ENTRY_MODE | _ALIGN_MODES[self._align_mode] | _SHIFT_MODES[self._shift_mode])

    @property
    def text_align_mode(self) -> str:
        return self._align_mode

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        self._align_mode = _checked("text_align_mode", value, _ALIGN_MODES)
        self._send_entry_mode()

    @property
    def write_shift_mode(self) -> str:
        return self._shift_mode

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        self._shift_mode = _checked("write_shift_mode", value, _SHIFT_MODES)
        self._send_entry_mode()

    def _set_control(self, display_enabled: bool, cursor_mode: str) -> None:
        self._chip.send(chip.CONTROL | chip.DISPLAY_ON * display_enabled | _CURSOR_MODES[cursor_mode])
        self._display_enabled, self._cursor_mode = display_enabled, cursor_mode

    @property
    def display_enabled(self) -> bool:
        return self._display_enabled

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._set_control(bool(value), self._cursor_mode)

    @property
    def cursor_mode(self) -> str:
        return self._cursor_mode

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        self._set_control(self._display_enabled, _checked("cursor_mode", value, _CURSOR_MODES))

    @property
    def backlight_enabled(self) -> bool:
        return _backlight.is_on(self._chip.device)

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        _backlight.request(self._chip.device, bool(value))
