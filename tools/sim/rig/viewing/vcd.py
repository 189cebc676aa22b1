# SPDX-License-Identifier: GPL-2.0-only
"""Turns a model's trace into a VCD file. Serial words are spelled out as edges here."""
import struct
from typing import Iterator

from rig.wiring.model import Panel

# In the order of enum sim_pin and enum sim_event_kind.
PINS = [*(f"d{bit}" for bit in range(8)), "a0", "wr", "rd", "e2", "cs", "reset", "power"]
PINS_6800 = {"wr": "rw", "rd": "e"}
PINS_CHANGED, SPI_SELECT, SPI_WORD, I2C_START, I2C_BYTE, I2C_STOP = range(6)
IDLE = {"spi": {"ce": 1, "sclk": 0, "mosi": 0}, "i2c": {"scl": 1, "sda": 1}}
MARGIN_NS = 20000

Edge = tuple[int, str, int]


def clocked(start: int, period: int, bits: list[int], data: str, clock: str) -> Iterator[Edge]:
    for index, bit in enumerate(bits):
        at = start + index * period
        yield from ((at + 1, data, bit), (at + period // 2, clock, 1), (at + period, clock, 0))


def edges(panel: Panel) -> Iterator[Edge]:
    names = {index: PINS_6800.get(pin, pin) if panel.wiring.bus == "6800" else pin
             for index, pin in enumerate(PINS) if {pin, PINS_6800.get(pin)} & set(panel.wiring.settings)}
    for at, kind, value, size, period in struct.iter_unpack("<Q4H", panel.report("trace")):
        bits = [value >> bit & 1 for bit in reversed(range(size or 8))]
        if kind == PINS_CHANGED:
            yield from ((at, name, value >> pin & 1) for pin, name in names.items())
        elif kind == SPI_SELECT:
            yield at, "ce", value
        elif kind == SPI_WORD:
            yield from clocked(at, period, bits, "mosi", "sclk")
        elif kind == I2C_STOP:
            yield from ((at + 1, "sda", 0), (at + period // 4, "scl", 1),
                        (at + period // 2, "sda", 1))
        else:
            if kind == I2C_START:
                yield from ((at, "sda", 0), (at + period // 2, "scl", 0))
                at += period
            yield from clocked(at, period, [*bits, 0], "sda", "scl")


def trace(panel: Panel) -> str:
    changes = sorted(edges(panel), key=lambda edge: edge[0])
    start = changes[0][0] - MARGIN_NS if changes else 0
    changes = [(start, *idle) for idle in IDLE.get(panel.wiring.bus[:3], {}).items()] + changes
    codes = {name: chr(ord("A") + index)
             for index, name in enumerate(dict.fromkeys(name for _, name, _ in changes))}
    lines = ["$timescale 1 ns $end", f"$scope module {panel.name} $end",
             *(f"$var wire 1 {code} {name} $end" for name, code in codes.items()),
             "$upscope $end", "$enddefinitions $end"]
    levels: dict[str, int] = {}
    now = -1
    for at, name, level in changes:
        if levels.get(name) != level:
            lines += [f"#{at - start}"] if at != now else []
            lines.append(f"{level}{codes[name]}")
            levels[name], now = level, at
    return "\n".join([*lines, f"#{now - start + MARGIN_NS}", ""])
