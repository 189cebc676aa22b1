# SPDX-License-Identifier: GPL-2.0-only
"""What is on the glass before and after each of the changes that are measured."""
import random

from PIL import Image, ImageOps

from .pictures import noise

CELL = (6, 8)


def screens(columns, rows):
    def page(first):
        return ["".join(chr(65 + (first + row + column * (row + first + 1)) % 26) for column in range(columns))
                for row in range(rows)]

    def patched(lines, *cells):
        return ["".join("#" if (column, row) in cells else code for column, code in enumerate(line))
                for row, line in enumerate(lines)]

    start = page(0)
    return {
        "full change": (start, [line.lower() for line in start]),
        "status screen": (start, patched(start, (columns // 2, 1))),
        "two corners": (start, patched(start, (0, 0), (columns - 1, rows - 1))),
        "same frame": (start, start),
        "scroll": (start, page(1)),
    }


def lettered(size, lines):
    """Each line is a list of numbers, and each number a made-up glyph of 5x7."""
    picture = Image.new("RGB", size)
    for row, line in enumerate(lines):
        for column, letter in enumerate(line):
            picture.paste(noise((5, 7), letter), (column * CELL[0], row * CELL[1]))
    return picture


def pictures(size):
    generator = random.Random(6)
    columns, rows = size[0] // CELL[0], size[1] // CELL[1]
    log = [generator.choices(range(40), k=columns) for _ in range(rows + 1)]
    start = lettered(size, log[:rows])

    status = [list(line) for line in log[:rows]]
    status[3][8:10] = 40, 41
    corners = start.copy()
    for corner in ((0, 0), (size[0] - 1, size[1] - 1)):
        corners.putpixel(corner, ImageOps.invert(start).getpixel(corner))
    return {
        "full change": (noise(size, 1), ImageOps.invert(noise(size, 1))),
        "status screen": (start, lettered(size, status)),
        "two corners": (start, corners),
        "same frame": (start, start),
        "scroll": (start, lettered(size, log[1:])),
    }
