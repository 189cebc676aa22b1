# SPDX-License-Identifier: GPL-2.0-only
"""What a program believes it is talking to: an HD44780, with its address counter, hidden cells and shift.

The other libraries send instructions, and their programs depend on the chip's exact behaviour. So this follows
the instructions, and gives the driver the visible cells that they wrote or changed. Other cells are left alone,
which lets other programs share the screen.
"""
from __future__ import annotations

import os

from . import _cells, _cursor, _sysfs
from ._errors import UnsupportedError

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


class Controller:
    """Nothing reaches the driver until flush()."""

    def __init__(self, device: _sysfs.Device) -> None:
        self.device = device
        self._columns, self._rows = int(device.read("columns")), int(device.read("rows"))
        if self._rows == 3 or self._columns * self._rows > CELLS:
            raise UnsupportedError(f"This library cannot drive a {self._columns}x{self._rows} display. "
                                   "Use sitronix_lcd.Panel.")
        if device.read("encoding") == "raw":
            raise UnsupportedError(f"The display's encoding is raw. Write utf-8 to {device.path}/encoding.")
        self._is_split = (self._columns, self._rows) == (16, 1) and not device.has("of_node/sitronix,linear")
        self._file = open(device.open(), "r+b", buffering=0)

        self._ram = [" "] * ADDRESSES
        self._cgram = bytearray()
        self._counter = 0
        self._in_cgram = False
        self._entry = INCREMENT
        self._control = DISPLAY_ON
        self._two_lines = self._rows > 1 or self._is_split
        self._shift = 0

        # What the driver was given. Until the first flush, the cursor is that of an earlier program.
        self._shown = [" "] * (self._columns * self._rows)
        self._shown_cursor: tuple[int, int] | None = None
        self._is_new = True
        self._positions = self._visible_addresses()

        # What has happened since the last flush.
        self._written: set[int] = set()
        self._defined: set[int] = set()
        self._erased = False
        self._moved = False

    def close(self) -> None:
        self._file.close()

    def _visible_addresses(self) -> dict[int, int]:
        """Maps each address that shows to its position on the screen, which is counted row by row."""
        if not self._control & DISPLAY_ON:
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
        # A recording of a real chip shows that the addresses after the first line's end are those of the second.
        if self._two_lines and LINE_CELLS <= address < SECOND_LINE:
            address += SECOND_LINE - LINE_CELLS
        self._in_cgram, self._counter = False, address

    def _shift_to(self, shift: int) -> None:
        self._moved |= shift != self._shift
        self._shift = shift % CELLS

    def _set_function(self, flags: int) -> None:
        two_lines = bool(flags & TWO_LINES)
        # With two lines, the chip ignores the font.
        if flags & LARGE_FONT and not two_lines and not self.device.has("of_node/sitronix,font-5x11"):
            raise UnsupportedError("For the large font, add font5x11 to the overlay line.")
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
            self._in_cgram, self._counter = False, 0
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
            if not self._cgram:
                self._cgram = bytearray.fromhex("".join(self.device.read("glyphs").split()[1::2]))
            self._cgram[self._counter] = ord(cell) & 0xFF
            self._defined.add(self._counter // _cells.GLYPH_ROWS)
        else:
            self._ram[self._counter] = cell
            self._written.add(self._counter)
            if self._entry & SHIFT_ON_WRITE:
                self._shift_to(self._shift + (1 if forwards else -1))
        self._step(forwards)

    def repeat(self) -> None:
        """Gives the driver the current cell again, since another program may have written over it."""
        self._written.add(self._counter)

    def _flush_cells(self) -> None:
        if self._erased:
            # After a form feed the driver waits briefly for more text, so a rewrite does not flicker.
            self._file.write(b"\f")
            self._shown = [" "] * len(self._shown)

        changes = {}
        if self._moved:
            self._positions = self._visible_addresses()
            wanted = {position: self._ram[address] for address, position in self._positions.items()}
            changes = {position: wanted.get(position, " ") for position, cell in enumerate(self._shown)
                       if cell != wanted.get(position, " ")}
        for address in self._written & self._positions.keys():
            changes[self._positions[address]] = self._ram[address]

        if changes:
            # A NUL skips a cell, so one write can hold all the changes.
            first = min(changes)
            text = "".join([changes.get(position, "\0") for position in range(first, max(changes) + 1)])
            os.pwrite(self._file.fileno(), text.encode(), first)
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
            _cursor.show(self.device, column, row, bool(style & CURSOR_ON), bool(style & BLINK_ON))
        elif not cursor and (self._shown_cursor or self._is_new):
            _cursor.hide(self.device, is_ours=not self._is_new)
        self._shown_cursor, self._is_new = cursor, False

    def flush(self) -> None:
        # RPLCD's close() does nothing on I2C, so programs go on writing after it.
        if self._file.closed:
            self._file = open(self.device.open(), "r+b", buffering=0)
        while self._defined:
            slot = self._defined.pop()
            rows = self._cgram[slot * _cells.GLYPH_ROWS:(slot + 1) * _cells.GLYPH_ROWS]
            self.device.write("glyphs", f"{slot} {rows.hex()}")
        self._flush_cells()
        try:
            self._flush_cursor()
        except UnsupportedError:
            # A program that catches this can carry on with no cursor.
            self._control &= ~(CURSOR_ON | BLINK_ON)
            raise

    def send(self, *codes: int) -> None:
        """Carries out these instructions, and flushes."""
        for code in codes:
            self.instruction(code & 0xFF)
        self.flush()
