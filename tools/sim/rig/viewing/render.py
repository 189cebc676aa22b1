# SPDX-License-Identifier: GPL-2.0-only
"""Draws a model's glass as its module looks: dots, gaps and the colours of the glass."""
from dataclasses import dataclass
from typing import Sequence

from PIL import Image, ImageDraw

from rig.wiring.model import Panel

Colour = tuple[int, int, int]
BEZEL, BACKGROUND = (28, 28, 30), (236, 234, 228)
BEZEL_PX, MARGIN_PX, SPACING_PX = 14, 16, 24
CELL_WIDTH = 5


@dataclass(frozen=True)
class Look:
    pitch_px: int
    glass: Colour
    clear_dot: Colour
    driven_dot: Colour


LOOKS = {
    "st7066u": Look(10, (158, 190, 40), (146, 178, 40), (22, 34, 52)),      # yellow-green STN
    "st7567": Look(4, (226, 233, 236), (216, 223, 227), (20, 22, 30)),      # white FSTN
    "st7628": Look(4, (6, 6, 12), (14, 14, 26), (250, 250, 255)),           # negative colour STN
}


def module(panel: Panel, dots: Image.Image | None = None) -> Image.Image:
    """With the given dots, or else those on its glass now."""
    look, dots = LOOKS[panel.wiring.chip], dots or panel.glass()
    cell_height = int(panel.state().get("cell_height", 0))
    border = BEZEL_PX + MARGIN_PX

    def corner(x: int, y: int) -> tuple[int, int]:
        if cell_height:
            x, y = x + x // CELL_WIDTH, y + y // cell_height
        return border + x * look.pitch_px, border + y * look.pitch_px

    width, height = (edge + look.pitch_px + border - 1
                     for edge in corner(dots.width - 1, dots.height - 1))
    picture = Image.new("RGB", (width, height), BACKGROUND)
    draw = ImageDraw.Draw(picture)
    draw.rounded_rectangle((0, 0, width - 1, height - 1), 8, BEZEL)
    draw.rounded_rectangle((BEZEL_PX, BEZEL_PX, width - BEZEL_PX - 1, height - BEZEL_PX - 1), 4,
                           look.glass)
    for y in range(dots.height):
        for x in range(dots.width):
            left, top = corner(x, y)
            colour = tuple(clear + (driven - clear) * level // 255 for clear, driven, level
                           in zip(look.clear_dot, look.driven_dot, dots.getpixel((x, y))))
            draw.rectangle((left, top, left + look.pitch_px - 2, top + look.pitch_px - 2), colour)
    return picture


def arrange(rows: Sequence[Sequence[Image.Image]]) -> Image.Image:
    """The pictures on one sheet, each row centred."""
    widths = [sum(picture.width + SPACING_PX for picture in row) + SPACING_PX for row in rows]
    heights = [max(picture.height for picture in row) + SPACING_PX for row in rows]
    sheet = Image.new("RGB", (max(widths), sum(heights) + SPACING_PX), BACKGROUND)
    for index, row in enumerate(rows):
        left = (sheet.width - widths[index]) // 2 + SPACING_PX
        for picture in row:
            sheet.paste(picture, (left, sum(heights[:index]) + SPACING_PX))
            left += picture.width + SPACING_PX
    return sheet
