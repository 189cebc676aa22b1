# SPDX-License-Identifier: GPL-2.0-only
"""make demo: draws on all three panels through their device nodes."""
import colorsys
import math
import sys
from pathlib import Path

from PIL import Image, ImageDraw

from rig.booting.session import Session
from rig.host import RigError, say
from rig.viewing import render
from rig.viewing.pixels import pack

LINES = ["st7066u", "st7567", "st7628,spi0-1,dc-gpio=23,reset-gpio=22"]
SCRIPT = r"""
printf '\f21.5°C ▂▄▆ Łódź' >/dev/lcd
cat chart >/dev/fb-st7567
cat sunset >/dev/fb-st7628
glass
"""


def chart() -> Image.Image:
    picture = Image.new("RGB", (128, 64))
    draw = ImageDraw.Draw(picture)
    draw.rectangle((0, 0, 127, 63), outline="white")
    draw.arc((5, 10, 47, 52), 135, 45, "white", 3)
    draw.line((26, 31, 36, 19), "white", 2)
    draw.ellipse((23, 28, 29, 34), "white")
    draw.rectangle((10, 53, 42, 58), outline="white")
    draw.rectangle((10, 53, 32, 58), "white")
    draw.line((53, 5, 53, 58, 123, 58), "white")
    draw.line([(55 + x, 18 - 9 * math.sin(x / 7) * math.cos(x / 31)) for x in range(68)], "white")
    for bar in range(11):
        draw.rectangle((56 + 6 * bar, round(46 - 10 * math.sin(bar / 2.2)), 60 + 6 * bar, 56), "white")
    return picture


def sunset() -> Image.Image:
    picture = Image.new("RGB", (96, 64))
    draw = ImageDraw.Draw(picture)
    for y in range(64):
        sky = colorsys.hsv_to_rgb((0.62 + y / 88) % 1, 0.8, min(1, 0.6 + y / 100))
        draw.line((0, y, 95, y), tuple(round(255 * part) for part in sky))
    draw.ellipse((52, 22, 76, 46), (255, 240, 130))
    for base, period, colour in ((43, 9, (70, 50, 130)), (52, 14, (20, 130, 90))):
        for x in range(96):
            draw.line((x, base + 5 * math.sin(x / period + 3), x, 63), colour)
    return picture


def main(output: Path) -> int:
    with Session("debian", False, [(line, {}) for line in LINES]) as session:
        session.put("/root/chart", pack(chart(), 16))
        session.put("/root/sunset", pack(sunset(), 16))
        print(session.sh(SCRIPT), end="")
        text, mono, colour = map(render.module, session.panels)
        problems = session.problems()
    render.arrange([[text], [mono, colour]]).save(output, optimize=True)
    say("\n".join(problems) or f"Wrote {output}, a picture of the simulated panels.")
    return bool(problems)


if __name__ == "__main__":
    try:
        sys.exit(main(Path(sys.argv[1])))
    except RigError as error:
        sys.exit(str(error))
