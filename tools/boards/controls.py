# SPDX-License-Identifier: GPL-2.0-only
"""Draws the wiring picture of some buttons, or of a knob."""
from dataclasses import dataclass, field

from pictures import DISPLAY, MIDDLE, ROW, START, Drawing, Picture
from svg import INK
from wires import HEADER, Wire


@dataclass
class Controls:
    """A [controls.NAME] table of boards.toml, which explains these keys."""
    title: str
    warning: str
    note: str
    lines: list[str]
    buttons: dict[str, int] = field(default_factory=dict)
    knob: dict[str, int] = field(default_factory=dict)


def wires_to(positions: dict[str, int]) -> list[Wire]:
    return [Wire(0, name, HEADER[position - 1], "", position) for name, position in positions.items()]


def draw_buttons(drawing: Drawing, wires: list[Wire]) -> None:
    """The last wire is the ground that they share."""
    drawing.y += ROW
    for wire in wires[:-1]:
        drawing.from_pi(wire, MIDDLE - 16)
        drawing.line(f"M{MIDDLE - 18} {drawing.y - 10}h36m-18 0v-9m-6 0h12")
        drawing.line(f"M{MIDDLE + 16} {drawing.y}H{DISPLAY}v{2 * ROW}")
        drawing.text(MIDDLE + 30, drawing.y - 14, wire.name, bold=True)
        for x in (MIDDLE - 16, MIDDLE + 16, DISPLAY):
            drawing.dot(x, drawing.y, 4, INK)
        drawing.y += 2 * ROW
    drawing.from_pi(wires[-1], DISPLAY)
    drawing.y += ROW


def draw_controls(controls: Controls) -> str:
    drawing = Drawing(Picture(controls.title))
    top = drawing.begin(controls.title, controls.warning)
    if controls.buttons:
        draw_buttons(drawing, wires_to(controls.buttons))
    else:
        drawing.direct(wires_to(controls.knob))
        drawing.close_display(top, "Knob")

    left, gpios = START - 100, ["", *(source.removeprefix("GPIO ") for source in HEADER)]
    drawing.y += ROW
    drawing.text(left, drawing.y, "Add these lines to config.txt, and reboot:", bold=True)
    for line in controls.lines:
        drawing.y += ROW
        drawing.text(left, drawing.y, f"dtoverlay={line.format(*gpios)}", size=15)
    drawing.y = drawing.paragraph(left, drawing.y + 2 * ROW, " ".join(controls.note.split()), 88)
    return drawing.end(top, controls.title[0].lower() + controls.title[1:])
