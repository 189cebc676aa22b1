# SPDX-License-Identifier: GPL-2.0-only
"""The ST7066U driver against hd44780."""
import os
from typing import Any

from rig.agent import write
from rig.panel import Wiring
from support import workloads
from support.bench import Bench
from support.wirings import HD44780, backpack, text

from .measure import Cost, Report, measure, ratio, require

EXEC_US = 70
CLEARED = "cleared and rewritten, one cell changed"


def costs(guest: Bench, line: str, wired: Wiring, properties: dict[str, Any]) -> dict[str, Cost]:
    device = guest.add_peer(line, wired, properties)
    guest.sleep(5)
    fd = guest.keep_open("/dev/lcd", os.O_WRONLY)
    screens = workloads.screens(20, 4)
    found = {}
    for name, (before, after) in (screens | {CLEARED: screens["status screen"]}).items():
        # Going home is hd44780's cheapest way to rewrite a screen.
        start = "\f" if name == CLEARED else "\x1b[H"
        guest.batch(write(fd, ("\f" + "\n".join(before)).encode()))
        found[name] = measure(guest, device.panel, [write(fd, (start + "\n".join(after)).encode())])
        require(device.panel.codes() == [row.encode() for row in after], name)
    found["idle"] = measure(guest, device.panel, [])
    guest.clear_bench(strict=not properties)
    return found


def compare(guest: Bench, report: Report, title: str, line: str,
            wired: Wiring) -> tuple[dict[str, Cost], dict[str, Cost]]:
    ours, theirs = costs(guest, line, wired, {}), costs(guest, line, wired, HD44780)
    report.comparison(title)
    for name in ours:
        report.compare(name, ours[name], theirs[name])
    return ours, theirs


def run(guest: Bench, report: Report) -> None:
    ours, theirs = compare(guest, report, "20x4 on 4 GPIOs, against hd44780", *text(20, 4))
    full, peer = ours["full change"], theirs["full change"]
    report.target("Text, full change: speed against hd44780", ratio(peer.glass_ms, full.glass_ms), "x",
                  at_least=2)
    report.target("Text, full change: time against bytes x execution time",
                  full.glass_ms * 1000 / (full.bus_bytes * EXEC_US), "x", at_most=1.15)
    report.target("Text, full change: CPU against hd44780", full.cpu_ms / peer.cpu_ms, "x", at_most=0.25)
    report.target("Text, cleared and rewritten: bytes", ours[CLEARED].bus_bytes, "", at_most=3)
    # The last byte keeps the controller busy too.
    report.target("Text, cleared and rewritten: less bus time than hd44780",
                  theirs[CLEARED].bus_ms / (ours[CLEARED].bus_ms + EXEC_US / 1000), "x", at_least=20)
    report.target("Text, latency of a small write", ours["status screen"].glass_ms, " ms", at_most=10)

    ours, theirs = compare(guest, report, "20x4 on a PCF8574 at 100 kHz, against hd44780",
                           "st7066u-i2c,display_width=20,display_height=4", backpack(width=20, height=4))
    # Each transfer is an address and one byte.
    mine, peers = (each["full change"].bus_bytes / 2 / 80 for each in (ours, theirs))
    report.target("Backpack: I2C transfers a character (the target is hd44780's)", mine, "", at_most=peers)
