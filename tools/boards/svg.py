# SPDX-License-Identifier: GPL-2.0-only
"""The few SVG shapes that the wiring pictures need."""
import re
import textwrap
from html import escape

INK, PAPER = "#1f2328", "#ffffff"


class Canvas:
    """Shapes are drawn in three layers, so that boxes never hide wires, and wires never hide text."""

    def __init__(self) -> None:
        self.boxes: list[str] = []
        self.lines: list[str] = []
        self.labels: list[str] = []

    def box(self, left: int, top: int, right: int, bottom: int, fill: str) -> None:
        """A box goes behind the earlier ones, since its size is known only after its content is drawn."""
        self.boxes.insert(0, f'<rect x="{left}" y="{top}" width="{right - left}" height="{bottom - top}" rx="4" '
                             f'fill="{fill}" stroke="{INK}"/>')

    def line(self, path: str, colour: str = INK) -> None:
        self.lines.append(f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="2.5"/>')

    def dot(self, x: int, y: int, radius: int, fill: str, tooltip: str = "") -> None:
        end = f"><title>{escape(tooltip)}</title></circle>" if tooltip else "/>"
        self.labels.append(f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}"{end}')

    def text(self, x: int, y: int, text: str, anchor: str = "start", colour: str = INK, bold: bool = False,
             size: int = 13) -> None:
        """y is the middle of the text's height."""
        weight = ' font-weight="bold"' if bold else ""
        self.labels.append(f'<text x="{x}" y="{y + size // 3}" font-size="{size}" text-anchor="{anchor}" '
                           f'fill="{colour}"{weight}>{escape(text, quote=False)}</text>')

    def paragraph(self, x: int, y: int, text: str, columns: int, colour: str = INK) -> int:
        """Returns the y of the next line. A number stays with its unit."""
        for line in textwrap.wrap(re.sub(r"(\d) (V|W|mA|ohms)\b", "\\1\N{NO-BREAK SPACE}\\2", text), columns):
            self.text(x, y, line, colour=colour)
            y += 18
        return y

    def document(self, title: str, width: int, height: int) -> str:
        # The picture brings its own background, so that it is readable on a dark page too.
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="DejaVu Sans, Verdana, sans-serif">',
            '<!-- Generated from boards.toml and the overlays. Edit those, and run "make boards". -->',
            f"<title>{escape(title)}</title>", f'<rect width="{width}" height="{height}" rx="8" fill="{PAPER}"/>',
            *self.boxes, *self.lines, *self.labels, "</svg>\n"])
