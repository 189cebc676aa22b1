# SPDX-License-Identifier: GPL-2.0-only
"""Text as characters that each fill exactly one cell, so that a program can count columns."""
from __future__ import annotations

SLOTS = 8
GLYPH_ROWS = 8
# The driver shows these private-use characters as a custom character, and as a code of the controller.
FIRST_SLOT_CHAR = 0xE000
FIRST_CODE_CHAR = 0xF000

# As in other libraries, "\0" to "\7" are the custom characters. Other controls would move the driver's position.
_CONTROLS = {code: FIRST_CODE_CHAR + code if code < SLOTS else ord(" ")
             for code in (*range(0x20), *range(0x7F, 0xA0), 0x2028, 0x2029)}
# The voicing marks of kana, which take a cell of their own.
_SPACING_MARKS = {"\u3099": "\u309b", "\u309a": "\u309c"}


def from_code(code: int) -> str:
    """A byte for the display. Every ROM has the same letters and digits, so those stay as they are."""
    char = chr(code)
    return char if " " <= char <= "Z" or "a" <= char <= "z" else chr(FIRST_CODE_CHAR + code)


def from_text(text: str) -> str:
    text = text.translate(_CONTROLS)
    if text.isascii():
        return text

    import unicodedata
    cells = ""
    for char in unicodedata.normalize("NFC", text):
        parts = unicodedata.normalize("NFD", char)
        if parts[-1] in _SPACING_MARKS:
            cells += parts[:-1] + _SPACING_MARKS[parts[-1]]
        elif unicodedata.category(char) not in ("Mn", "Me", "Cf"):
            cells += char
    return cells
