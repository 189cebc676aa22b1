# SPDX-License-Identifier: GPL-2.0-only
"""What a program believes it is talking to: an HD44780, with its address counter, hidden cells and shift.

The other libraries send instructions, and their programs depend on the chip's exact behaviour. So this follows
the instructions, and gives the driver the visible cells that they wrote or changed. Other cells are left alone,
which lets other programs share the screen.
"""
from __future__ import annotations

import errno
import os
import sys

from . import _cells, _cursor, _sysfs
from ._errors import DisplayError, UnsupportedError

# The instructions, each followed by its flags.
CLEAR = 0x01
HOME = 0x02
ENTRY_MODE, INCREMENT, SHIFT_ON_WRITE = 0x04, 0x02, 0x01
CONTROL, DISPLAY_ON, CURSOR_ON, BLINK_ON = 0x08, 0x04, 0x02, 0x01
SHIFT, WHOLE_DISPLAY, RIGHT = 0x10, 0x08, 0x04
FUNCTION, EIGHT_BITS, TWO_LINES, LARGE_FONT = 0x20, 0x10, 0x08, 0x04
SET_CGRAM = 0x40
SET_DDRAM = 0x80

# The chip has one line of 80 cells, or two of 40.
CELLS = 80
LINE_CELLS = 40
SECOND_LINE = 0x40
ADDRESSES = 0x80
CGRAM_BYTES = _cells.SLOTS * _cells.GLYPH_ROWS


def for_enable_pin(device: _sysfs.Device, pin: int | None, rows: int) -> Controller:
    enables = device.pins("enable")
    if len(enables) > 1 and rows > 2:
        raise UnsupportedError("This display has two controllers. Make an object with two rows for each E pin, "
                               "or use sitronix_lcd.Panel.")
    return Controller(device, enables.index(pin) if pin is not None and pin in enables else 0)


class Controller:
    """Nothing reaches the driver until flush(). A 40x4 has two controllers, and unit chooses one."""

    def __init__(self, device: _sysfs.Device, unit: int = 0) -> None:
        self.device = device
        self._units = len(device.pins("enable")) or 1
        self._columns, self._rows = int(device.read("columns")), int(device.read("rows")) // self._units
        self._first_row = unit * self._rows
        if self._rows == 3:
            raise UnsupportedError(f"This library cannot drive a {self._columns}x{self._rows} display. "
                                   "Use sitronix_lcd.Panel.")
        if device.read("encoding") == "raw":
            raise UnsupportedError(f"The display's encoding is raw. Write utf-8 to {device.path}/encoding.")
        self._is_split = (self._columns, self._rows) == (16, 1) and not device.has("of_node/sitronix,linear")
        self._file = open(device.open(), "r+b", buffering=0)

        self._ram = [" "] * ADDRESSES
        self._cgram = bytearray.fromhex("".join(device.read("glyphs").split()[1::2]))
        self._counter = 0
        self._in_cgram = False
        self._entry = INCREMENT
        self._control = DISPLAY_ON
        self._two_lines = self._rows > 1 or self._is_split
        self._shift = 0
        self._has_large_font = self._has_warned = False
        # The place in a line to which the program has last moved.
        self._jump = 0
        self._slots: set[int] = set()

        # What the driver was given. Until the first flush, the cursor is that of an earlier program.
        self._shown = [" "] * (self._columns * self._rows)
        self._shown_cursor: tuple[int, int] | None = None
        self._is_new = True
        self._positions = self._visible_addresses(self._control)

        # What has happened since the last flush.
        self._written: set[int] = set()
        self._defined: set[int] = set()
        self._erased = False
        self._moved = False

    def close(self) -> None:
        self._file.close()

    def _visible_addresses(self, control: int) -> dict[int, int]:
        """Maps each address that shows to its position on the screen, which is counted row by row."""
        if not control & DISPLAY_ON:
            return {}
        # A split 16x1 is wired like an 8x2. Rows 2 and 3 are the far ends of the two lines.
        columns, rows = (8, 2) if self._is_split and self._two_lines else (self._columns, self._rows)
        length = LINE_CELLS if self._two_lines else CELLS
        return {row % 2 * SECOND_LINE + (row // 2 * columns + column + self._shift) % length: row * columns + column
                for row in range(0, rows, 1 if self._two_lines else 2) for column in range(columns)}

    def _step(self, forwards: bool) -> None:
        last = SECOND_LINE + LINE_CELLS - 1 if self._two_lines else CELLS - 1
        if self._in_cgram:
            self._counter = (self._counter + (1 if forwards else -1)) % CGRAM_BYTES
        elif self._counter == (last if forwards else 0):
            self._counter = 0 if forwards else last
        elif self._two_lines and self._counter == (LINE_CELLS - 1 if forwards else SECOND_LINE):
            self._counter = SECOND_LINE if forwards else LINE_CELLS - 1
        else:
            self._counter = (self._counter + (1 if forwards else -1)) % ADDRESSES

    def _set_address(self, address: int) -> None:
        # Real chips count on from the end of a line to the start of the next, so 0x28 is the second line.
        if self._two_lines and address % SECOND_LINE >= LINE_CELLS:
            address = (address ^ SECOND_LINE) - LINE_CELLS
        elif not self._two_lines:
            address %= CELLS
        # RPLCD steps over a cell that needs no change.
        if self._in_cgram or address - self._counter not in (0, 1):
            self._jump = address % SECOND_LINE
        self._in_cgram, self._counter = False, address

    def _check_size(self) -> None:
        """Text that runs past the edge is normal, and a shift may show it. But text for a missing row is lost."""
        line, column = divmod(self._counter, SECOND_LINE)
        if (self._shift or self._entry & SHIFT_ON_WRITE or not self._two_lines
                or self._counter in self._visible_addresses(DISPLAY_ON)):
            return
        # Rows 3 and 4 are the far ends of the two lines, on a 16x4 and on a 20x4.
        if self._columns <= min(self._jump, 20) and self._jump >= 16:
            columns, rows = 20 if self._jump >= 20 else 16, 4
        elif self._rows == 1 and column < self._columns and line != self._is_split:
            columns, rows = self._columns, 2
        else:
            return

        from . import _wiring
        message = (f"The program writes to a {columns}x{rows} display, but the overlay line has a {self._columns}x"
                   f"{self._rows}. {_wiring.advice(self.device, display_width=columns, display_height=rows)}")
        # Only a fourth row is proof. A program may let a long text run on into the next row, and must then go on.
        if line and (columns, rows) == (20, 4):
            raise DisplayError(message)
        if not self._has_warned:
            print(message, file=sys.stderr)
        self._has_warned = True

    def check_font(self) -> None:
        if self._has_large_font and not self.device.has("of_node/sitronix,font-5x11"):
            raise UnsupportedError("For the large font, add font5x11 to the overlay line.")

    def _shift_to(self, shift: int) -> None:
        self._moved |= shift != self._shift
        self._shift = shift % CELLS

    def _set_function(self, flags: int) -> None:
        two_lines = bool(flags & TWO_LINES)
        # With two lines, the chip ignores the font.
        self._has_large_font = bool(flags & LARGE_FONT) and not two_lines
        self._moved |= two_lines != self._two_lines
        self._two_lines = two_lines

    def _set_control(self, flags: int) -> None:
        if (flags ^ self._control) & DISPLAY_ON:
            self._moved = True
            self._erased |= not flags & DISPLAY_ON
        self._control = flags

    def instruction(self, code: int) -> None:
        """The highest bit that is set says which instruction it is."""
        if code >= SET_DDRAM:
            self._set_address(code - SET_DDRAM)
        elif code >= SET_CGRAM:
            self._in_cgram, self._counter = True, code - SET_CGRAM
        elif code >= FUNCTION:
            self._set_function(code)
        elif code >= SHIFT and code & WHOLE_DISPLAY:
            self._shift_to(self._shift + (-1 if code & RIGHT else 1))
        elif code >= SHIFT:
            self._step(bool(code & RIGHT))
        elif code >= CONTROL:
            self._set_control(code)
        elif code >= ENTRY_MODE:
            self._entry = code
        elif code >= HOME:
            self._set_address(0)
            self._shift_to(0)
        elif code == CLEAR:
            self.instruction(HOME)
            self._ram = [" "] * ADDRESSES
            self._entry |= INCREMENT
            self._erased = True

    def data(self, cell: str) -> None:
        """Takes one character from _cells. Its low byte is the byte that the chip would have been sent."""
        forwards = bool(self._entry & INCREMENT)
        if self._in_cgram:
            self._cgram[self._counter] = ord(cell) & 0xFF
            self._defined.add(self._counter // _cells.GLYPH_ROWS)
        else:
            self.check_font()
            if self._counter not in self._positions and cell != " ":
                self._check_size()
            self._ram[self._counter] = cell
            self._written.add(self._counter)
            if self._entry & SHIFT_ON_WRITE:
                self._shift_to(self._shift + (1 if forwards else -1))
        self._step(forwards)

    def repeat(self) -> None:
        """Gives the driver the current cell again, since another program may have written over it."""
        self._written.add(self._counter)

    def _flush_cells(self) -> None:
        start = self._first_row * self._columns
        if self._erased:
            if self._units == 1:
                # After a form feed the driver waits briefly for more text, so a rewrite does not flicker.
                self._file.write(b"\f")
            else:
                os.pwrite(self._file.fileno(), b" " * len(self._shown), start)
            self._shown = [" "] * len(self._shown)

        changes = {}
        if self._moved:
            self._positions = self._visible_addresses(self._control)
            wanted = {position: self._ram[address] for address, position in self._positions.items()}
            changes = {position: wanted.get(position, " ") for position, cell in enumerate(self._shown)
                       if cell != wanted.get(position, " ")}
        for address in self._written & self._positions.keys():
            changes[self._positions[address]] = self._ram[address]

        if changes:
            # A NUL skips a cell, so one write can hold all the changes.
            first = min(changes)
            text = "".join([changes.get(position, "\0") for position in range(first, max(changes) + 1)])
            os.pwrite(self._file.fileno(), text.encode(), start + first)
            for position, cell in changes.items():
                self._shown[position] = cell
        self._written.clear()
        self._erased = self._moved = False

    def _flush_cursor(self) -> None:
        style = self._control & (CURSOR_ON | BLINK_ON)
        position = self._positions.get(self._counter) if style and not self._in_cgram else None
        cursor = None if position is None else (position, style)
        if cursor and cursor != self._shown_cursor:
            row, column = divmod(cursor[0], self._columns)
            _cursor.show(self.device, column, self._first_row + row, bool(style & CURSOR_ON), bool(style & BLINK_ON))
        elif not cursor and (self._shown_cursor or self._is_new):
            _cursor.hide(self.device, is_ours=not self._is_new)
        self._shown_cursor, self._is_new = cursor, False

    def _flush(self) -> None:
        # RPLCD's close() does nothing on I2C, so programs go on writing after it.
        if self._file.closed:
            self._file = open(self.device.open(), "r+b", buffering=0)
        while self._defined:
            slot = self._defined.pop()
            self._slots.add(slot)
            rows = self._cgram[slot * _cells.GLYPH_ROWS:(slot + 1) * _cells.GLYPH_ROWS]
            self.device.write("glyphs", f"{slot} {rows.hex()}")
        self._flush_cells()
        try:
            self._flush_cursor()
        except UnsupportedError:
            # A program that catches this can carry on with no cursor.
            self._control &= ~(CURSOR_ON | BLINK_ON)
            raise

    def flush(self) -> None:
        """A driver that has bound again gets everything anew. Until then, the changes wait here."""
        try:
            self._flush()
        except (OSError, DisplayError) as error:
            if getattr(error, "errno", None) != errno.ENODEV and self.device.is_bound():
                raise
            self._file.close()
            self._shown, self._shown_cursor = [" "] * len(self._shown), None
            self._defined, self._moved = self._defined | self._slots, True
            if self.device.is_bound():
                self._flush()

    def send(self, *codes: int) -> None:
        """Carries out these instructions, and flushes."""
        for code in codes:
            self.instruction(code & 0xFF)
        self.flush()
