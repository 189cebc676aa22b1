# SPDX-License-Identifier: GPL-2.0-only
"""make boards: writes what boards.toml says into each file that lists boards, and names the files that changed."""
import json
import re
import sys
import textwrap
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from connectors import Connector, Pin, load_connectors
from controls import Controls, draw_controls
from pictures import Picture, draw
from wires import default_signals

ROOT = Path(__file__).resolve().parents[2]
# The binding of each driver.
BINDINGS = {"st7066u": "auxdisplay/sitronix,st7066u.yaml", "st7567": "display/sitronix,st7567-fb.yaml",
            "st7628": "display/sitronix,st7628.yaml"}
BEGIN, END = "Generated from boards.toml", "End of the generated part"


@dataclass
class Board:
    """An entry of boards.toml, which explains these keys."""
    driver: str
    name: str
    chip: str = ""
    line: str = ""
    confirmed_by: str = ""
    compatible: str = ""
    variant: str = ""
    settings: dict[str, object] = field(default_factory=dict)
    rated_mv: list[int] = field(default_factory=list)
    preset: str = ""
    preset_file: str = ""
    overrides: list[str] = field(default_factory=list)
    connector: str = ""
    unless: str = ""
    note: str = ""

    def __post_init__(self) -> None:
        if self.driver not in BINDINGS:
            raise ValueError(f"there is no driver {self.driver}")
        if self.line and not (self.chip and self.confirmed_by):
            raise ValueError("a line needs chip and confirmed_by")
        if (self.settings or self.variant) and self.compatible.count(",") != 1:
            raise ValueError('settings and variant need a compatible of the form "vendor,name"')
        if self.preset and self.line.count(",") != 1:
            raise ValueError('a preset needs a line of the form "overlay,preset"')
        if self.preset and not self.preset_file:
            self.preset_file = f"{self.line.split(',')[0]}-overlay.dts"
        if self.preset and BEGIN not in read(f"dts/{self.preset_file}"):
            raise ValueError(f"dts/{self.preset_file} has no generated part for the preset")
        self.settings.update(zip(("rated_min_mv", "rated_max_mv"), self.rated_mv))
        self.connector = self.connector or self.line.split(",")[0]
        self.note = f"{self.name}: {' '.join(self.note.split())}" if self.note else ""

    @property
    def preset_name(self) -> str:
        return self.line.split(",")[1]


def read(name: str) -> str:
    return (ROOT / name).read_text(encoding="utf-8")


def load_boards(tables: dict[str, Any], connectors: dict[str, Connector]) -> list[Board]:
    boards = []
    for driver, entries in tables.items():
        for entry in entries:
            try:
                board = Board(driver, **entry)
                if board.line and board.connector not in connectors:
                    raise ValueError(f"there is no connector.{board.connector}")
            except (TypeError, ValueError, OSError) as error:
                sys.exit(f"boards.toml: {entry.get('name', entry)}: {error}")
            boards.append(board)
    return boards


def with_generated_part(name: str, lines: list[str]) -> str:
    """The text of a file, with these lines between its two marker comments."""
    found = re.search(rf"{BEGIN}.*\n((?:.*\n)*?).*{END}", text := read(name))
    if not found:
        sys.exit(f'{name}: the comments "{BEGIN}" and "{END}" are missing')
    return text[:found.start(1)] + "".join(f"{line}\n" for line in lines) + text[found.end(1):]


def wrapped(start: str, items: list[str], end: str) -> str:
    """A list with commas in the kernel's style: at most 100 columns, and aligned with its first item."""
    tabs, spaces = divmod(len(start.expandtabs()), 8)
    lines = [start + items[0]]
    for item in items[1:]:
        if len(f"{lines[-1]}, {item},".expandtabs()) <= 100:
            lines[-1] += f", {item}"
        else:
            lines.append("\t" * tabs + " " * spaces + item)
    return ",\n".join(lines) + end


def c_value(value: object) -> str:
    if isinstance(value, list):
        return "{ " + ", ".join(map(c_value, value)) + " }"
    return str(value).lower() if isinstance(value, bool) else str(value)


def c_header(comment: str, body: str) -> str:
    return (f'/* SPDX-License-Identifier: GPL-2.0-only */\n/*\n * {BEGIN}. Edit that file, and run "make boards".\n'
            f" * {comment}\n */\n\n{body}")


def c_string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def c_pins(pins: list[Pin]) -> str:
    rows = []
    for pin in pins:
        choices = "|".join((f"{condition}?" if condition else "") + target + (f":{remark}" if remark else "")
                           for condition, target, remark in pin.choices)
        rows.append(wrapped("\t\t\t{ ", [str(pin.number), c_string(pin.name), c_string(choices)], " },\n"))
    return "\t\t(const struct pin[]){\n" + "".join(rows) + "\t\t\t{ }\n\t\t},\n"


def lcdctl_connectors(connectors: dict[str, Connector], notes: dict[str, str]) -> str:
    macros = "".join(f"#define NOTE_{name.upper()} \\\n\t{c_string(text)}\n" for name, text in notes.items())
    rows = "".join("\t{\n" + "".join(f"\t\t{c_string(text)},\n" for text in (name, each.warning, each.note))
                   + f"\t\t{c_value(bool(each.shifter))},\n{c_pins(each.pins)}{c_pins(each.parts)}\t}},\n"
                   for name, each in connectors.items())
    return c_header("Only system/config/wires.c includes this.",
                    f"{macros}\nstatic const struct connector connectors[] = {{\n{rows}}};\n")


def lcdctl_boards(boards: list[Board]) -> str:
    rows = "".join(wrapped("\tBOARD(", [c_string(text) for text in (board.name, board.line, board.note,
                                                                    board.connector, board.unless)], ")\n")
                   for board in boards if board.line)
    return c_header("Whoever includes this defines BOARD(name, line, note, connector, unless).",
                    f"{rows}\n#undef BOARD\n")


def header_row(board: Board) -> str:
    vendor, name = board.compatible.split(",")
    variant = [board.variant] if board.variant else []
    members = [f".{key} = {c_value(value)}" for key, value in board.settings.items()]
    return wrapped("STLCD_BOARD(", [f'"{name}"', f'"{vendor}"', *variant, *members], ")\n")


def overlay_parameter(board: Board) -> str:
    compatible = [f'<&panel>, "compatible={board.compatible}"'] if board.compatible else []
    return wrapped(f"\t\t{board.preset_name} = ", compatible + board.overrides, ";")


def overlays_readme(presets: list[Board]) -> str:
    """This file's format has no comments. Each overlay's presets come first, and their help identifies them."""
    def with_presets(found: re.Match[str]) -> str:
        head, overlay, parameters = found.groups()
        source = f"{overlay}-overlay.dts"
        files = [source, *re.findall(r'^/include/ "(.*)"', read(f"dts/{source}"), re.M)]
        ours = [textwrap.fill(f"Preset for {board.preset}", 80, initial_indent=f"{'':8}{board.preset_name:23} ",
                              subsequent_indent=" " * 32, break_on_hyphens=False) + "\n"
                for board in presets if board.preset_file in files]
        others = re.sub(r"^ {8}\S+ +Preset for .*\n( {32}.*\n)*", "", " " * 8 + parameters, flags=re.M)
        return head + ("".join(ours) + others).lstrip()

    return re.sub(r"^(Name: +(\S+)\n(?:.+\n)*?Params: )((?:.+\n)+)", with_presets, read("dts/README"), flags=re.M)


def generated(boards: list[Board], connectors: dict[str, Connector], notes: dict[str, str]) -> dict[str, str]:
    """The new text of each file."""
    files = {}
    for driver, binding in BINDINGS.items():
        rows = [board for board in boards if board.driver == driver and (board.variant or board.settings)]
        files[f"drivers/{driver}/boards.h"] = c_header(
            "Whoever includes this defines STLCD_BOARD(name, vendor, members...).",
            "".join(map(header_row, rows)) + "\n#undef STLCD_BOARD\n")
        name = f"Documentation/devicetree/bindings/{binding}"
        files[name] = with_generated_part(name, sorted(f"      - {board.compatible}" for board in rows))

    presets = [board for board in boards if board.preset]
    for path in sorted(ROOT.glob("dts/*.dts*")):
        if BEGIN in read(name := f"dts/{path.name}"):
            files[name] = with_generated_part(name, [overlay_parameter(board) for board in presets
                                                     if board.preset_file == path.name])
    files["dts/README"] = overlays_readme(presets)

    table = [f"| {board.name} | {board.chip} | `dtoverlay={board.line}` | {board.confirmed_by} |"
             for board in boards if board.line]
    name = "Documentation/boards.md"
    files[name] = with_generated_part(name, ["", "| Board | Chip | Line | Confirmed by |", "|---|---|---|---|",
                                             *table, ""])
    files["tools/lcdctl/system/boards.h"] = lcdctl_boards(boards)
    files["tools/lcdctl/system/connectors.h"] = lcdctl_connectors(connectors, notes)
    return files


def wiring_picture(name: str, table: dict[str, Any], boards: list[Board], connectors: dict[str, Connector]) -> str:
    board = next((board for board in boards if board.line and board.name == table.get("board")), None)
    if not board or re.search("pin_|-gpio", " ".join([board.line, *board.overrides])):
        sys.exit(f"boards.toml: picture.{name}: it needs a board whose line keeps the overlay's default pins")
    signals = default_signals(ROOT / f"dts/{board.line.split(',')[0]}-overlay.dts")
    return draw(Picture(**table), board.line, connectors[board.connector], signals, board.note)


def main() -> None:
    tables = tomllib.loads(read("boards.toml"))
    notes = {name: " ".join(text.split()) for name, text in tables.pop("notes").items()}
    pictures, controls = tables.pop("picture"), tables.pop("controls")
    try:
        connectors = load_connectors(tables.pop("connector"), tables.pop("parts"))
    except ValueError as error:
        sys.exit(f"boards.toml: {error}")
    boards = load_boards(tables, connectors)

    files = generated(boards, connectors, notes)
    for name, table in pictures.items():
        files[f"Documentation/wiring/{name}.svg"] = wiring_picture(name, table, boards, connectors)
    for name, table in controls.items():
        files[f"Documentation/wiring/{name}.svg"] = draw_controls(Controls(**table))
    for name, text in files.items():
        if not (ROOT / name).exists() or read(name) != text:
            (ROOT / name).write_text(text, encoding="utf-8")
            print(name)


if __name__ == "__main__":
    main()
