# SPDX-License-Identifier: GPL-2.0-only
"""The [connector.NAME] tables of boards.toml, which explains their keys."""
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

RAILS = ("ground", "3.3V", "5V")
SIGNALS = ("RS", "R/W", "E", "E2", "A0", "CS", "WR", "RD", "RST", "BL", "MOSI", "SCLK", "SDA", "SCL",
           *(f"D{bit}" for bit in range(8)))
# The widths of two columns in the table that lcdctl prints.
NAME_COLUMNS, REMARK_COLUMNS = 19, 34


class Choice(NamedTuple):
    condition: str
    target: str
    remark: str


class Pin(NamedTuple):
    number: int
    name: str
    choices: list[Choice]


@dataclass
class Connector:
    warning: str
    note: str = ""
    shifter: str = ""
    pins: list[Pin] = field(default_factory=list)
    parts: list[Pin] = field(default_factory=list)


def parse_choice(text: str) -> Choice:
    head, _, remark = text.partition(":")
    condition, _, target = head.rpartition("?")
    choice = Choice(condition.strip(), target.strip(), remark.strip())
    if choice.condition not in ("", *SIGNALS) or choice.target not in ("", *SIGNALS, *RAILS):
        raise ValueError(f"'{head.strip()}' names no signal or supply")
    if len(choice.remark) > REMARK_COLUMNS:
        raise ValueError(f"'{choice.remark}' has more than {REMARK_COLUMNS} characters")
    return choice


def parse_pin(text: str) -> Pin:
    found = re.fullmatch(rf"(?:(\d+) )?(\S.{{,{NAME_COLUMNS - 1}}}?) += (.+)", text)
    if not found:
        raise ValueError(f"'{text}' is not NUMBER NAME = CHOICES, with a name of at most {NAME_COLUMNS} characters")
    return Pin(int(found[1] or 0), found[2], [parse_choice(choice) for choice in found[3].split("|")])


def load_connectors(tables: dict[str, dict[str, Any]], parts: dict[str, list[str]]) -> dict[str, Connector]:
    connectors = {}
    for name, table in tables.items():
        try:
            keys = (tables[table["like"]] if "like" in table else {}) | table
            used = [*keys.get("parts", []), *([keys["shifter"]] if "shifter" in keys else []), "transistor"]
            connectors[name] = Connector(**{key: " ".join(value.split()) for key, value in keys.items()
                                            if key not in ("like", "pins", "parts")},
                                         pins=[parse_pin(pin) for pin in keys.get("pins", [])],
                                         parts=[parse_pin(pin) for part in used for pin in parts[part]])
        except (KeyError, TypeError, ValueError) as error:
            raise ValueError(f"connector.{name}: {error}") from None
    return connectors
