# SPDX-License-Identifier: GPL-2.0-only
"""What is on the screen before and after each of the changes that are measured."""
import itertools
import random

from PIL import Image, ImageChops, ImageOps

from .pictures import noise

CELL = (6, 8)
MINUTE_SECONDS = 60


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
        "one field": (start, patched(start, (columns // 2, 1))),
        "two corners": (start, patched(start, (0, 0), (columns - 1, rows - 1))),
        "same frame": (start, start),
        "scroll": (start, page(1)),
    }


def lettered(size, lines):
    """Each line is a list of numbers, and each number a made-up glyph of 5x7. None is a space."""
    picture = Image.new("RGB", size)
    for row, line in enumerate(lines):
        for column, letter in enumerate(line):
            if letter is not None:
                picture.paste(noise((5, 7), letter), (column * CELL[0], row * CELL[1]))
    return picture


def pictures(size):
    generator = random.Random(6)
    columns, rows = size[0] // CELL[0], size[1] // CELL[1]
    log = [generator.choices(range(40), k=columns) for _ in range(rows + 1)]
    start = lettered(size, log[:rows])

    patched = [list(line) for line in log[:rows]]
    patched[3][8:10] = 40, 41
    corners = start.copy()
    for corner in ((0, 0), (size[0] - 1, size[1] - 1)):
        corners.putpixel(corner, ImageOps.invert(start).getpixel(corner))
    return {
        "full change": (noise(size, 1), ImageOps.invert(noise(size, 1))),
        "one field": (start, lettered(size, patched)),
        "two corners": (start, corners),
        "same frame": (start, start),
        "scroll": (start, lettered(size, log[1:])),
    }


def status(second):
    """A clock, a temperature that changes every five seconds, and a job that is done after a minute."""
    minutes, seconds = divmod(34 * 60 + 30 + second, 60)
    return [("Time", f"12:{minutes:02}:{seconds:02}"), ("Room", f"{21.5 + second // 5 / 10:.1f} C"),
            ("Backup", f"{100 * second // MINUTE_SECONDS}%")]


def minute_of_text():
    """A 20x4 screen for each second, and one to start from."""
    return [[name + value.rjust(20 - len(name)) for name, value in status(second)] +
            [f"[{'#' * (18 * second // MINUTE_SECONDS):18}]"] for second in range(MINUTE_SECONDS + 1)]


def minute_of_pictures(size):
    """The same, with an empty line below each line of text, and a solid bar."""
    def picture(second):
        lines = [line for name, value in status(second)
                 for line in (name + value.rjust(size[0] // CELL[0] - len(name)), "")]
        result = lettered(size, [[None if letter == " " else ord(letter) for letter in line] for line in lines])
        result.paste("white", (0, 6 * CELL[1], size[0] * second // MINUTE_SECONDS, 7 * CELL[1]))
        return result

    return [picture(second) for second in range(MINUTE_SECONDS + 1)]


def changed_runs(before, after):
    """The column, the row and the text of each run of cells that differ."""
    for row, (old, new) in enumerate(zip(before, after)):
        column = 0
        for differs, cells in itertools.groupby(zip(old, new), lambda pair: pair[0] != pair[1]):
            text = "".join(letter for _, letter in cells)
            if differs:
                yield column, row, text
            column += len(text)


def changed_boxes(before, after):
    """The smallest box around what differs, for each group of neighbouring lines of text that have changed."""
    difference = ImageChops.difference(before, after)

    def changed(top, bottom):
        return difference.crop((0, top, after.width, bottom)).getbbox()

    for differs, group in itertools.groupby(range(0, after.height, CELL[1]), lambda y: bool(changed(y, y + CELL[1]))):
        tops = list(group)
        if differs:
            left, top, right, bottom = changed(tops[0], tops[-1] + CELL[1])
            yield left, tops[0] + top, right, tops[0] + bottom
