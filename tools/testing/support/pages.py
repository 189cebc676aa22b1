# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl's status pages and menus, drawn on this machine by pages/draw.c.

To draw the manual's pictures again: PYTHONPATH=tools/sim /usr/bin/python3 tools/testing/support/pages.py
"""
import functools
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from PIL import Image, ImageChops

from rig.host import BUILD, ROOT, cached, run
from rig.viewing.render import BACKGROUND, BEZEL, CELL_WIDTH, LOOKS

LCDCTL, HERE = ROOT / "tools/lcdctl", ROOT / "tools/testing/pages"
SIZES = {"16x1": "st7066u", "16x2": "st7066u", "20x4": "st7066u", "128x64": "st7567", "96x64": "st7628"}
CELL_HEIGHT = 8
BUILT_IN = ["address", "cpu", "memory", "disks", "clock", "network", "warning"]
MENU = ["menu", "1", "Radio", "Classic FM", "Jazz 24", "Radio Paradise", "World Service", "Volume"]
# A dot and its gap, the blank glass around the dots, the bezel, and the space between two displays.
DOT_PX, MARGIN_PX, BEZEL_PX, SPACING_PX = 3, 6, 5, 12


@dataclass
class Frame:
    screen: int
    dots: Image.Image
    rows: list[str]


@functools.cache
def program(real_readings: bool = False) -> Path:
    readings = ["status/system", "status/disks", "status/network", "device/panel"] * real_readings
    layout = "canvas card card-draw menu page lines font digits field picture colour".split()
    sources = [HERE / "draw.c", *[HERE / "samples.c"] * (not real_readings),
               *(LCDCTL / f"{name}.c" for name in ("status/pages", "util", "chips", "plugin", *readings)),
               *(LCDCTL / f"layout/{name}.c" for name in layout),
               *(ROOT / f"drivers/text/{name}.c" for name in "decode charset accents font glyphs rom row".split())]

    def build(folder: Path) -> None:
        run(["cc", "-fshort-wchar", "-D_GNU_SOURCE", '-DPLUGINS={"font"}', f"-I{LCDCTL}/include", f"-I{LCDCTL}",
             f"-I{ROOT}", *sources, "-lm", "-o", folder / "draw"])

    headers = [*LCDCTL.glob("*.h"), *LCDCTL.glob("*/*.h"), *ROOT.glob("drivers/text/*.h")]
    return cached(f"{BUILD}/pages-{'real' if real_readings else 'samples'}", build,
                  *(path.read_bytes() for path in sources + sorted(headers))) / "draw"


def parse(output: bytes, size: str) -> list[Frame]:
    width, height = map(int, size.split("x"))
    found = []
    for line in output.decode().split("\n")[:-1]:
        screen, dots, cells = line.split(" ", 2)
        shape = (width * CELL_WIDTH, height * CELL_HEIGHT) if cells else (width, height)
        found.append(Frame(int(screen), Image.frombytes("RGB", shape, bytes.fromhex(dots)),
                           [cells[at:at + width] for at in range(0, len(cells), width)]))
    return found


def frames(size: str, *page: str, text: bytes = b"", chip: str = "", **readings: str) -> list[Frame]:
    """Each step of each screen, with made-up readings."""
    return parse(subprocess.run([program(), chip or SIZES[size], *size.split("x"), *page], input=text, check=True,
                                env={"TZ": "UTC", "SAMPLES": "132", **readings}, stdout=subprocess.PIPE).stdout, size)


def display(frame: Frame, chip: str) -> Image.Image:
    """As the simulator draws a display, but small enough for forty of them on one sheet."""
    look, dots = LOOKS[chip], frame.dots
    inked = ImageChops.add(ImageChops.multiply(dots, Image.new("RGB", dots.size, look.driven_dot)),
                           ImageChops.multiply(ImageChops.invert(dots), Image.new("RGB", dots.size, look.clear_dot)))
    if frame.rows:
        spaced = Image.new("RGB", (len(frame.rows[0]) * (CELL_WIDTH + 1) - 1, len(frame.rows) * (CELL_HEIGHT + 1) - 1),
                           look.glass)
        for y in range(0, dots.height, CELL_HEIGHT):
            for x in range(0, dots.width, CELL_WIDTH):
                spaced.paste(inked.crop((x, y, x + CELL_WIDTH, y + CELL_HEIGHT)),
                             (x + x // CELL_WIDTH, y + y // CELL_HEIGHT))
        inked = spaced
    picture = inked.resize((inked.width * DOT_PX, inked.height * DOT_PX), Image.NEAREST)
    for border, colour in ((MARGIN_PX, look.glass), (BEZEL_PX, BEZEL)):
        framed = Image.new("RGB", (picture.width + 2 * border, picture.height + 2 * border), colour)
        framed.paste(picture, (border, border))
        picture = framed
    return picture


def table(rows: Sequence[Sequence[Image.Image]]) -> Image.Image:
    widths = [max(picture.width for picture in column) + SPACING_PX for column in zip(*rows)]
    heights = [max(picture.height for picture in row) + SPACING_PX for row in rows]
    sheet = Image.new("RGB", (sum(widths) + SPACING_PX, sum(heights) + SPACING_PX), BACKGROUND)
    for y, row in enumerate(rows):
        for x, picture in enumerate(row):
            sheet.paste(picture, (sum(widths[:x]) + SPACING_PX,
                                  sum(heights[:y]) + (heights[y] + SPACING_PX - picture.height) // 2))
    return sheet


def row_of(*page: str, text: bytes = b"", **readings: str) -> list[Image.Image]:
    """The first screen at each size. The two smallest share a column."""
    one, two, *others = (display(frames(size, *page, text=text, **readings)[0], chip) for size, chip in SIZES.items())
    return [table([[one], [two]]), *others]


def pictures() -> dict[Path, Image.Image]:
    """The manual's sheet, and three of its displays for the README."""
    rows = {page: row_of(page) for page in BUILT_IN}
    return {ROOT / "Documentation/front-panel.png": table([*rows.values(), row_of(*MENU)]),
            ROOT / "Documentation/status.png": table([[rows["address"][1], rows["cpu"][2], rows["disks"][3]]])}


if __name__ == "__main__":
    for path, drawn in pictures().items():
        drawn.save(path, optimize=True)
