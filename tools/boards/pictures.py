# SPDX-License-Identifier: GPL-2.0-only
"""Draws a wiring picture. Each wire has a row of its own, from the Pi to the display, so that none cross."""
import re
from dataclasses import dataclass, field

from connectors import Connector
from svg import INK, PAPER, Canvas
from wires import HEADER, Wire, wires_of

WIDTH, MARGIN, ROW, TEXT_COLUMNS = 940, 20, 26, 122
# The x of the header's odd pins, of the wires' start, of the parts between, and of the display.
HEADER_X, START, PART_LEFT, PART_RIGHT, DISPLAY = 110, 370, 470, 640, 730
MIDDLE = (PART_LEFT + PART_RIGHT) // 2
RAIL_COLOURS = {"5V": "#cf222e", "3.3V": "#b88400", "ground": INK}
SIGNAL_COLOURS = ["#0969da", "#1a7f37", "#8250df", "#0a7c86", "#bf3989", "#4a5a9c"]
GREY, PART_FILL, DISPLAY_FILL, LOW_SUPPLY = "#656d76", "#fff8c5", "#ddf4ff", "#953800"
# For each level shifter: its name, and the labels of each channel's two pins.
SHIFTERS = {"74hct245": ("74HCT245 level shifter", [(f"{1 + n} A{n}", f"B{n} {19 - n}") for n in range(1, 9)]),
            "i2c-shifter": ("I2C level shifter", [(f"LV{n}", f"HV{n}") for n in range(1, 5)]),
            "regulator-and-shifter": ("Level shifter", [(f"in {n}", f"out {n}") for n in range(1, 9)])}
NUMBERED_SUPPLIES = {"74HCT245 VCC, DIR": "20 VCC and 1 DIR", "74HCT245 GND, /OE": "10 GND and 19 /OE"}
# The example for a switched backlight. It is the overlays' PWM pin, so no default uses it.
BACKLIGHT_GPIO = 12


@dataclass
class Picture:
    """A [picture.NAME] table of boards.toml, which explains these keys."""
    board: str
    title: str = ""
    resistor: str = ""
    switch: str = ""
    warning: str = ""
    capacitors: list[list[str]] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)


def spaced(source: str) -> str:
    return source.replace("V", " V")


def take(wires: list[Wire], pattern: str) -> list[Wire]:
    """Removes and returns the wires whose "name: remark" matches."""
    taken = [wire for wire in wires if re.search(pattern, f"{wire.name}: {wire.remark}")]
    wires[:] = [wire for wire in wires if wire not in taken]
    return taken


class Drawing(Canvas):
    def __init__(self, picture: Picture) -> None:
        super().__init__()
        self.picture = picture
        self.y = MARGIN
        self.colours: dict[str, str] = {}
        self.used: list[int] = []

    def colour(self, source: str) -> str:
        signals = len(self.colours.keys() - RAIL_COLOURS.keys())
        return self.colours.setdefault(source, RAIL_COLOURS.get(source, SIGNAL_COLOURS[signals % len(SIGNAL_COLOURS)]))

    def pi_pin(self, x: int, y: int, position: int, colour: str, tooltip: str = "") -> None:
        self.dot(x, y, 11, colour, tooltip)
        self.text(x, y, str(position), "middle", PAPER, bold=True, size=12)

    def from_pi(self, wire: Wire, end: int) -> None:
        position, colour = wire.position, self.colour(wire.source)
        self.used.append(position)
        self.text(START - 18, self.y, spaced(wire.source), "end")
        self.pi_pin(START, self.y, position, colour, f"Pin {position} to {wire.number or ''} {wire.name}")
        self.line(f"M{START} {self.y}H{end}", colour)

    def to_display(self, wire: Wire, start: int, colour: str) -> None:
        """Ends the row."""
        self.line(f"M{start} {self.y}H{DISPLAY}", colour)
        self.dot(DISPLAY, self.y, 4, colour)
        if wire.number:
            self.text(DISPLAY + 30, self.y, str(wire.number), "end", bold=True)
        self.text(DISPLAY + 40, self.y, self.picture.labels.get(wire.name, wire.name))
        self.y += ROW

    def direct(self, wires: list[Wire]) -> None:
        for wire in wires:
            self.from_pi(wire, MIDDLE)
            self.to_display(wire, MIDDLE, self.colour(wire.source))
        self.y += ROW // 2 if wires else 0

    def part_supplies(self, title: str, wires: list[Wire]) -> None:
        self.text(MIDDLE, self.y, title, "middle", bold=True, size=12)
        self.y += ROW
        for wire in wires:
            self.from_pi(wire, PART_LEFT)
            self.text(PART_LEFT + 6, self.y, NUMBERED_SUPPLIES.get(wire.name, wire.name.split(" ", 1)[1]))
            self.y += ROW

    def close_part(self, top: int) -> None:
        self.box(PART_LEFT, top - ROW // 2, PART_RIGHT, self.y - ROW // 2, PART_FILL)
        self.y += ROW // 2

    def potentiometer(self, ends: list[Wire], wiper: Wire) -> None:
        top, x = self.y, PART_LEFT + 30
        self.from_pi(ends[0], x)
        self.line(f"M{x} {top}v10", self.colour(ends[0].source))
        self.box(x - 8, top + 10, x + 8, top + 2 * ROW - 10, PART_FILL)
        self.text(x + 24, top + 8, "10 kΩ potentiometer")
        self.text(x + 24, top + ROW + 16, "middle pin: contrast")
        self.y += ROW
        self.line(f"M{x + 18} {self.y - 6}l-9 6l9 6", GREY)
        self.to_display(wiper, x + 9, GREY)
        self.from_pi(ends[1], x)
        self.line(f"M{x} {self.y}v-10", self.colour(ends[1].source))
        self.y += ROW * 3 // 2

    def regulator(self, supplies: list[Wire], loads: list[Wire]) -> None:
        """Its output goes on down to the level shifter, which must be drawn next."""
        top, x = self.y, PART_RIGHT + 40
        self.part_supplies("2.8 V regulator (LDO)", supplies)
        self.close_part(top)
        below, self.y = self.y, top + ROW
        self.text(PART_RIGHT - 6, self.y, "OUT", "end")
        self.line(f"M{PART_RIGHT} {self.y}H{x}V{below + ROW}H{PART_RIGHT}", LOW_SUPPLY)
        self.text(PART_RIGHT - 6, below + ROW, "LCD VCC", "end")
        self.text(x, self.y - 14, "2.8 V", "middle")
        for wire in loads:
            self.dot(x, self.y, 4, LOW_SUPPLY)
            self.to_display(wire, x, LOW_SUPPLY)
        self.y = below

    def shifter(self, kind: str, supplies: list[Wire], signals: list[Wire]) -> None:
        # The supply of the display's side passes above the shifter, to reach that side.
        for wire in take(supplies, "^Shifter HV"):
            self.from_pi(wire, PART_RIGHT)
            self.line(f"M{PART_RIGHT} {self.y}h30v{2 * ROW}h-30", self.colour(wire.source))
            self.text(PART_RIGHT - 6, self.y + 2 * ROW, "HV", "end")
            self.y += ROW
        top, (title, channels) = self.y, SHIFTERS[kind]
        self.part_supplies(title, supplies)
        for wire, (near, far) in zip(signals, channels[:len(signals)], strict=True):
            self.from_pi(wire, PART_LEFT)
            self.text(PART_LEFT + 6, self.y, near)
            self.text(PART_RIGHT - 6, self.y, far, "end")
            self.to_display(wire, PART_RIGHT, self.colour(wire.source))
        if kind == "74hct245":
            self.text(MIDDLE, self.y, "Ground unused A pins.", "middle", GREY, size=12)
            self.y += ROW
        self.close_part(top)

    def resistor(self, x: int, label: str) -> None:
        self.box(x - 25, self.y - 8, x + 25, self.y + 8, PART_FILL)
        self.text(x, self.y - 19, label, "middle")

    def capacitor(self, first: Wire, second: Wire, label: str) -> None:
        x, middle = DISPLAY - 60, self.y + ROW // 2 + 2
        self.line(f"M{x} {self.y - 1}V{middle - 3}m-12 0h24m0 6h-24m12 0V{self.y + ROW + 5}", GREY)
        self.text(x - 22, middle, label, "end")
        self.to_display(first, x, GREY)
        self.y += 4
        self.to_display(second, x, GREY)
        self.y += ROW // 2

    def backlight(self, anode: Wire, cathode: Wire) -> None:
        self.y += ROW // 2
        self.from_pi(anode, MIDDLE - 25)
        self.resistor(MIDDLE, f"Backlight resistor: {self.picture.resistor or anode.remark.removeprefix('through ')}")
        self.to_display(anode, MIDDLE + 25, self.colour(anode.source))
        self.direct([cathode])

    def transistor(self, cathode: Wire) -> None:
        """An alternative to the cathode's wire, so its pins are not marked on the header."""
        left, x, source = START - 100, MIDDLE + 20, f"GPIO {BACKLIGHT_GPIO}"
        self.y = self.paragraph(left, self.y, "Optional: to switch the backlight from the Pi, replace its ground wire "
                                f"with this, and add {self.picture.switch}={BACKLIGHT_GPIO} to the line.", 88) + 14
        self.box(DISPLAY, self.y - ROW // 2, WIDTH - MARGIN, self.y + ROW // 2, DISPLAY_FILL)
        self.text(x + 28, self.y + 16, "collector")
        self.to_display(cathode, x + 20, INK)
        self.y += 8
        self.line(f"M{x} {self.y - 14}v28M{x} {self.y - 5}l20 -13v-16M{x} {self.y + 5}l20 13v16H{START}")
        self.line(f"M{x + 9} {self.y + 17}l11 1l-5 -10M{START} {self.y}h75m50 0H{x}")
        self.resistor(START + 100, "470 ohms")
        self.text(x - 8, self.y - 12, "base", "end")
        self.text(x + 28, self.y + 2, "NPN transistor, such as a BC337")
        self.text(x + 28, self.y + 26, "emitter")
        for each, position in ((source, HEADER.index(source) + 1), ("ground", cathode.position)):
            self.text(START - 18, self.y, each, "end")
            self.pi_pin(START, self.y, position, RAIL_COLOURS.get(each, GREY))
            self.y += 34

    def others(self, wires: list[Wire]) -> None:
        """Pins that do not go to the Pi, grouped by what to do with them."""
        for remark in dict.fromkeys(wire.remark for wire in wires):
            group, top = [wire for wire in wires if wire.remark == remark], self.y
            for wire in group:
                self.to_display(wire, DISPLAY - 16, GREY)
                self.y -= 6
            self.line(f"M{DISPLAY - 22} {top - 6}h-6V{self.y - ROW + 12}h6", GREY)
            self.text(DISPLAY - 38, (top + self.y - ROW + 6) // 2, remark, "end")
            self.y += ROW // 2

    def header(self, top: int) -> int:
        self.text(HEADER_X + 14, top, "The Pi's header, from above", "middle", bold=True)
        self.text(HEADER_X + 14, top + 18, "SD card's end", "middle", GREY)
        top += 46
        self.box(HEADER_X - 16, top - 16, HEADER_X + 44, top + 19 * ROW + 16, "#eaeef2")
        for index, source in enumerate(HEADER):
            is_even = index % 2
            x, y = HEADER_X + 28 * is_even, top + ROW * (index // 2)
            is_used = index + 1 in self.used
            if is_used:
                self.pi_pin(x, y, index + 1, self.colours[source])
            else:
                self.text(x, y, str(index + 1), "middle", GREY, size=12)
            self.text(x + (22 if is_even else -22), y, spaced(source), "start" if is_even else "end",
                      INK if is_used else GREY, is_used, 12)
        text = "The even pins are at the edge of the board."
        if len(set(self.used)) < len(self.used):
            text += " Where wires share a pin, join them on a breadboard."
        return self.paragraph(MARGIN, top + 20 * ROW + 8, text, 30, GREY)

    def begin(self, title: str, warning: str) -> int:
        """Returns the y at which the header and the wires start."""
        self.text(MARGIN, 28, title, bold=True, size=18)
        top = self.paragraph(MARGIN, 58, f"Check the voltages before you connect anything. {' '.join(warning.split())}",
                             TEXT_COLUMNS, RAIL_COLOURS["5V"]) + 22
        self.text(START, top, "Pi pin", "middle", bold=True)
        self.y = top + ROW * 3 // 2
        return top

    def close_display(self, top: int, name: str) -> None:
        self.text(DISPLAY + 12, top, name, bold=True)
        self.box(DISPLAY, top - 16, WIDTH - MARGIN, self.y - ROW // 2, DISPLAY_FILL)
        self.y += ROW // 2

    def end(self, top: int, title: str, *notes: str) -> str:
        y = max(self.y, self.header(top)) + 10
        for text in filter(None, notes):
            y = self.paragraph(MARGIN, y, text, TEXT_COLUMNS) + 8
        return self.document(f"How to wire the {title} to a Raspberry Pi", WIDTH, y)

    def wires(self, connector: Connector, signals: dict[str, int], top: int) -> None:
        wires = wires_of(connector.pins + connector.parts, signals)
        parts = [wire for wire in wires if wire.name in {pin.name for pin in connector.parts}]
        wires = [wire for wire in wires if wire not in parts]
        anodes, cathodes = take(wires, r"^LED(\+|_A)"), take(wires, r"^LED(-|_K)")

        self.direct([wire for wire in wires if wire.source in RAIL_COLOURS])
        for wiper in take(wires, "potentiometer"):
            self.potentiometer(take(parts, "^Potentiometer"), wiper)
        if loads := take(wires, "regulator"):
            self.regulator(take(parts, "^Regulator"), loads)
        on_gpios = [wire for wire in wires if wire.source.startswith("GPIO")]
        if connector.shifter:
            self.shifter(connector.shifter, [wire for wire in parts if wire.source], on_gpios)
        else:
            self.direct(on_gpios)
        for anode, cathode in zip(anodes, cathodes):
            self.backlight(anode, cathode)
        named = {wire.name: wire for wire in wires}
        for first, second, label in self.picture.capacitors:
            self.capacitor(named[first], named[second], label)
            take(wires, f"^({first}|{second}):")
        self.others([wire for wire in wires if not wire.source])
        if not anodes:
            self.backpack_parts()

        self.close_display(top, "Display")
        for cathode in cathodes:
            self.transistor(cathode)

    def backpack_parts(self) -> None:
        self.text(DISPLAY + 12, self.y, "On the backpack:", bold=True)
        for part in ("Potentiometer, for the contrast", "Transistor, for the backlight"):
            self.box(DISPLAY + 12, self.y + 20, WIDTH - MARGIN - 12, self.y + 64, PART_FILL)
            self.paragraph(DISPLAY + 18, self.y + 33, part, 21)
            self.y += 54
        self.y += ROW * 3 // 2


def draw(picture: Picture, line: str, connector: Connector, signals: dict[str, int], note: str) -> str:
    drawing, title = Drawing(picture), picture.title or picture.board
    top = drawing.begin(title, picture.warning or connector.warning)
    drawing.text(WIDTH - MARGIN, 28, f"dtoverlay={line}", "end", size=15)
    drawing.wires(connector, signals, top)
    return drawing.end(top, title, note, connector.note)
