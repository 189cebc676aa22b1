# SPDX-License-Identifier: GPL-2.0-only
"""The wires of a board on its overlay's default pins. A test compares them with those of "lcdctl wiring"."""
import re
import subprocess
from itertools import repeat
from pathlib import Path
from typing import NamedTuple

from connectors import RAILS, Pin

# What each physical pin of the Pi's header carries, from pin 1 on. A number is a GPIO.
HEADER = [f"GPIO {word}" if word.isdigit() else word for word in """
    3.3V 5V 2 5V 3 ground 4 14 ground 15 17 18 27 ground 22 23 3.3V 24 10 ground
    9 25 11 8 ground 7 0 1 5 ground 6 12 13 ground 19 16 26 20 ground 21""".split()]
I2C1, SPI0_0 = {"SDA": 2, "SCL": 3}, {"MOSI": 10, "SCLK": 11, "CS": 8}
CONTROLS = {"rs": "RS", "enable": "E", "dc": "A0", "reset": "RST"}


class Wire(NamedTuple):
    number: int
    name: str
    source: str  # a word of HEADER, or empty if the wire does not go to the Pi
    remark: str
    position: int = 0  # the Pi's physical pin


def default_signals(overlay: Path) -> dict[str, int]:
    """The GPIO of each signal, from the compiled overlay without its dormant fragments."""
    text = subprocess.run(["dtc", "-q", "-@", "-O", "dts", overlay], check=True, stdout=subprocess.PIPE,
                          text=True).stdout
    text = re.sub(r"^(\t+)(\w+: )?__dormant__ {\n.*?^\1};", "", text, flags=re.M | re.S)
    signals: dict[str, int] = {}
    if "spi-max-frequency =" in text:
        signals |= SPI0_0
    elif "reg =" in text:
        signals |= I2C1
    for name, value in re.findall(r"(\w+)-gpios = (<.*>);", text):
        # The Pi's GPIO controller is outside the overlay, so its phandle is still -1.
        pins = [int(pin, 0) for pin in re.findall(r"0xffffffff (\w+)", value)]
        names = [f"D{bit}" for bit in range(8 - len(pins), 8)] if name == "data" else [CONTROLS.get(name, name)]
        signals |= zip(names, pins)
    return signals


def wires_of(pins: list[Pin], signals: dict[str, int]) -> list[Wire]:
    wires = []
    for pin in pins:
        for condition, target, remark in pin.choices:
            if condition in ("", *signals) and target in ("", *RAILS, *signals):
                source = f"GPIO {signals[target]}" if target in signals else target
                wires.append(Wire(pin.number, pin.name, source, remark))
                break

    # Each wire to a supply gets a pin of its own if the header has enough. Otherwise they all share the first.
    for source in set(HEADER):
        positions = [index + 1 for index, each in enumerate(HEADER) if each == source]
        users = [index for index, wire in enumerate(wires) if wire.source == source]
        for index, position in zip(users, positions if len(users) <= len(positions) else repeat(positions[0])):
            wires[index] = wires[index]._replace(position=position)
    return wires
