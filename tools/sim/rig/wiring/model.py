# SPDX-License-Identifier: GPL-2.0-only
"""The host's view of one model."""
import io
import struct
from dataclasses import dataclass, field, replace
from typing import Collection

from PIL import Image

from rig.booting.guest import DEBUGFS, Guest

EXPANDER_BASE, FIRST_EXPANDER = 64, 0x20
# The address of each of the models' expanders. Each has eight lines, from EXPANDER_BASE on.
EXPANDERS = [*range(FIRST_EXPANDER, 0x28), *range(0x38, 0x40)]


@dataclass(frozen=True)
class Wiring:
    """The words of the models' "attach" command."""
    chip: str
    bus: str
    settings: dict[str, int] = field(default_factory=dict)

    def but(self, bus: str | None = None, **changes: int | None) -> "Wiring":
        """A copy with other settings; None takes one away."""
        settings = dict([*self.settings.items(), *changes.items()])
        return replace(self, bus=bus or self.bus, settings={
            key: value for key, value in settings.items() if value is not None})

    def expander_address(self) -> int | None:
        """Of the backpack that the panel is on."""
        line = self.settings.get("a0", 0)
        return EXPANDERS[(line - EXPANDER_BASE) // 8] if line >= EXPANDER_BASE else None


def data_lines(*lines: int) -> dict[str, int]:
    """Four lines are D4 to D7."""
    return {f"d{index}": line for index, line in enumerate(lines, 8 - len(lines))}


class Panel:
    def __init__(self, guest: Guest, name: str, wiring: Wiring) -> None:
        self.guest, self.name, self.wiring = guest, name, wiring
        guest.control("attach", name, wiring.chip, wiring.bus, **wiring.settings)

    def report(self, name: str) -> bytes:
        return self.guest.read(f"{DEBUGFS}/panels/{self.name}/{name}")

    def state(self) -> dict[str, str]:
        return dict(line.split(" ", 1) for line in self.report("state").decode().splitlines())

    def __getitem__(self, key: str) -> int:
        return int(self.state()[key])

    def violations(self) -> dict[str, int]:
        """How often each rule was broken."""
        return {key.removeprefix("violation:"): int(value.split()[0]) for key, value in self.state().items()
                if key.startswith("violation:")}

    def complaints(self, tolerated: Collection[str] = ()) -> list[str]:
        """A line for each such rule, with the time and the bytes around its first breach."""
        found = ((key.removeprefix("violation:"), *value.split(" ", 1)) for key, value in self.state().items()
                 if key.startswith("violation:"))
        return [f"{self.name}: {rule}, {count} times, first {first}" for rule, count, first in found
                if rule not in tolerated]

    def glass(self) -> Image.Image:
        """A driven dot of a mono or character panel is white."""
        return Image.open(io.BytesIO(self.report("glass"))).convert("RGB")

    def cells(self) -> list[list[str]]:
        """Each cell's code in hex, with _ for a cursor and # for blinking; -- if not scanned."""
        return [value.split() for key, value in self.state().items() if key.startswith("row")]

    def codes(self) -> list[bytes]:
        return [bytes(0x20 if cell == "--" else int(cell[:2], 16) for cell in row)
                for row in self.cells()]

    def characters(self) -> str:
        """Row after row, as its ROM's chart has them. Codes below 16 stand for themselves."""
        return "".join(chr(int(word, 16)) for word in self.state()["characters"].split())

    def log(self) -> list[int]:
        """The bytes taken since clear(). Bit 8 is A0, and bit 9 the second controller."""
        return [word for word, in struct.iter_unpack("<H", self.report("log"))]

    def clear(self) -> None:
        self.guest.control("clear", self.name)

    def fault(self, kind: str) -> None:
        self.guest.control("fault", self.name, kind)

    def send(self, *words: int) -> None:
        self.guest.control("send", self.name, *(f"{word:x}" for word in words))
