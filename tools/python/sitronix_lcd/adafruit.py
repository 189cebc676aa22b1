# SPDX-License-Identifier: GPL-2.0-only
"""Classes with the interface of Adafruit's old library, Adafruit_CharLCD.

The overlay describes the wiring and the backlight's polarity, so the pins and the address only choose among
several displays.
"""
from __future__ import annotations

from . import _backlight, _cells, _sysfs
from . import _controller as chip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from ._keys import Keys

# The plate's buttons, and the key that the driver reports for each.
SELECT, RIGHT, DOWN, UP, LEFT = range(5)
_KEY_CODES = {SELECT: 28, RIGHT: 106, DOWN: 108, UP: 103, LEFT: 105}

# For programs that call write8().
LCD_CLEARDISPLAY, LCD_RETURNHOME = chip.CLEAR, chip.HOME
LCD_ENTRYMODESET, LCD_ENTRYLEFT, LCD_ENTRYSHIFTINCREMENT = chip.ENTRY_MODE, chip.INCREMENT, chip.SHIFT_ON_WRITE
LCD_DISPLAYCONTROL, LCD_DISPLAYON = chip.CONTROL, chip.DISPLAY_ON
LCD_CURSORON, LCD_BLINKON = chip.CURSOR_ON, chip.BLINK_ON
LCD_CURSORSHIFT, LCD_DISPLAYMOVE, LCD_MOVERIGHT = chip.SHIFT, chip.WHOLE_DISPLAY, chip.RIGHT
LCD_SETCGRAMADDR, LCD_SETDDRAMADDR = chip.SET_CGRAM, chip.SET_DDRAM
LCD_ENTRYRIGHT = LCD_ENTRYSHIFTDECREMENT = LCD_DISPLAYOFF = LCD_CURSOROFF = LCD_BLINKOFF = 0
LCD_CURSORMOVE = LCD_MOVELEFT = 0
# That library has the offsets of a 20x4 for every size.
LCD_ROW_OFFSETS = (0, chip.SECOND_LINE, 20, chip.SECOND_LINE + 20)


def _with_flag(flags: int, flag: int, on: object) -> int:
    return flags | flag if on else flags & ~flag


class Adafruit_CharLCD:
    def __init__(self, rs: int, en: int, d4: int, d5: int, d6: int, d7: int, cols: int, lines: int,
                 backlight: int | None = None, invert_polarity: bool = True, enable_pwm: bool = False,
                 gpio: object = None, pwm: object = None, initial_backlight: float = 1.0) -> None:
        self._start(_sysfs.choose_by_wiring(enable_pin=en), cols, lines, enable_pwm, en)
        if backlight is not None:
            self.set_backlight(initial_backlight)

    def _start(self, device: _sysfs.Device, cols: int, lines: int, enable_pwm: bool = False,
               en: int | None = None) -> None:
        self._chip = chip.for_enable_pin(device, en, lines)
        self._cols, self._lines, self._pwm_enabled = cols, lines, enable_pwm
        self.displaycontrol = chip.DISPLAY_ON
        self.displaymode = chip.INCREMENT
        self._chip.send(chip.FUNCTION | chip.TWO_LINES, chip.CLEAR)

    def home(self) -> None:
        self._chip.send(chip.HOME)

    def clear(self) -> None:
        self._chip.send(chip.CLEAR)

    def _move(self, col: int, row: int) -> None:
        row = self._lines - 1 if row > self._lines else row
        self._chip.instruction(chip.SET_DDRAM | (LCD_ROW_OFFSETS[row] + col) % chip.ADDRESSES)

    def set_cursor(self, col: int, row: int) -> None:
        self._move(col, row)
        self._chip.flush()

    def _set_control(self, flag: int, on: bool) -> None:
        flags = _with_flag(self.displaycontrol, flag, on)
        self._chip.send(chip.CONTROL | flags)
        self.displaycontrol = flags

    def enable_display(self, enable: bool) -> None:
        self._set_control(chip.DISPLAY_ON, enable)

    def show_cursor(self, show: bool) -> None:
        self._set_control(chip.CURSOR_ON, show)

    def blink(self, blink: bool) -> None:
        self._set_control(chip.BLINK_ON, blink)

    def move_left(self) -> None:
        self._chip.send(chip.SHIFT | chip.WHOLE_DISPLAY)

    def move_right(self) -> None:
        self._chip.send(chip.SHIFT | chip.WHOLE_DISPLAY | chip.RIGHT)

    def _set_entry_mode(self, flag: int, on: bool) -> None:
        self.displaymode = _with_flag(self.displaymode, flag, on)
        self._chip.send(chip.ENTRY_MODE | self.displaymode)

    def set_left_to_right(self) -> None:
        self._set_entry_mode(chip.INCREMENT, True)

    def set_right_to_left(self) -> None:
        self._set_entry_mode(chip.INCREMENT, False)

    def autoscroll(self, autoscroll: bool) -> None:
        self._set_entry_mode(chip.SHIFT_ON_WRITE, autoscroll)

    def message(self, text: str) -> None:
        """Characters up to 255 are codes of the display's ROM, as in that library. The others are Unicode."""
        row = 0
        for char in text:
            if char == "\n":
                row += 1
                self._move(0 if self.displaymode & chip.INCREMENT else self._cols - 1, row)
            else:
                for cell in _cells.from_code(ord(char)) if char <= "\xff" else _cells.from_text(char):
                    self._chip.data(cell)
        self._chip.flush()

    def write8(self, value: int, char_mode: bool = False) -> None:
        if char_mode:
            self._chip.data(_cells.from_code(value & 0xFF))
            self._chip.flush()
        else:
            self._chip.send(value)

    def create_char(self, location: int, pattern: Sequence[int]) -> None:
        """As in that library, call clear(), home() or set_cursor() before the next message."""
        self._chip.instruction(chip.SET_CGRAM | location % _cells.SLOTS * _cells.GLYPH_ROWS)
        for row in range(_cells.GLYPH_ROWS):
            self._chip.data(_cells.from_code(pattern[row] & 0xFF))
        self._chip.flush()

    def set_backlight(self, backlight: float) -> None:
        if self._pwm_enabled:
            _backlight.set_brightness(self._chip.device, 100 * backlight)
        else:
            _backlight.request(self._chip.device, bool(backlight))


class Adafruit_RGBCharLCD(Adafruit_CharLCD):
    def __init__(self, rs: int, en: int, d4: int, d5: int, d6: int, d7: int, cols: int, lines: int,
                 red: int, green: int, blue: int, gpio: object = None, invert_polarity: bool = True,
                 enable_pwm: bool = False, pwm: object = None,
                 initial_color: Sequence[float] = (1.0, 1.0, 1.0)) -> None:
        self._start(_sysfs.choose_by_wiring(enable_pin=en), cols, lines, enable_pwm, en)
        self.set_color(*initial_color)

    def set_color(self, red: float, green: float, blue: float) -> None:
        """Each is from 0.0 to 1.0. Without enable_pwm, any value except 0 is full."""
        device = self._chip.device
        red, green, blue = (round(_backlight.FULL * (min(max(level, 0), 1) if self._pwm_enabled else bool(level)))
                            for level in (red, green, blue))
        # A backlight of one colour can still be white or off.
        if red or green or blue:
            if min(red, green, blue) < _backlight.FULL or _backlight.has_color(device):
                _backlight.set_color(device, (red, green, blue))
        _backlight.request(device, bool(red or green or blue))

    def set_backlight(self, backlight: float) -> None:
        self.set_color(backlight, backlight, backlight)


class Adafruit_CharLCDPlate(Adafruit_RGBCharLCD):
    def __init__(self, address: int = 0x20, busnum: int | None = None, cols: int = 16, lines: int = 2) -> None:
        self._start(_sysfs.choose_by_wiring(bus=busnum, address=address), cols, lines)
        self._keys: Keys | None = None
        self.set_backlight(1)

    def is_pressed(self, button: int) -> bool:
        if button not in _KEY_CODES:
            raise ValueError("The button must be SELECT, RIGHT, DOWN, UP or LEFT.")
        if not self._keys:
            from . import _keys
            self._keys = _keys.Keys(self._chip.device)
        return self._keys.is_down(_KEY_CODES[button])


class Adafruit_CharLCDBackpack(Adafruit_CharLCD):
    def __init__(self, address: int = 0x20, busnum: int | None = None, cols: int = 16, lines: int = 2) -> None:
        self._start(_sysfs.choose_by_wiring(bus=busnum, address=address), cols, lines)
        self.set_backlight(1)

    def set_backlight(self, backlight: float) -> None:
        """That library has this board's polarity the wrong way round, so its programs give 0 for on."""
        super().set_backlight(not backlight)
