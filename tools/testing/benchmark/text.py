# SPDX-License-Identifier: GPL-2.0-only
"""The character driver against hd44780, LCDproc and luma.lcd, and against the wire."""
import math
import os
import re
from dataclasses import replace
from functools import partial
from typing import Any

from rig.booting.agent import read_at, sleep, write
from rig.booting.guest import DEBUGFS
from rig.wiring.model import Wiring
from rig.wiring.overlay import Overlay
from support import peers, workloads
from support.bench import Bench
from support.setups import HD44780, TEXT_BUSES, backpack, text

from .measure import Cost, measure, ratio, require, typical
from .report import Report

PANEL = "Character panels, 20x4"
# The time that the driver allows each chip, by its slowest oscillator.
EXEC_US = {"st7066u": 70, "aip31068": 70, "st7032": 30, "st7036": 30}
CLEARED = "cleared and rewritten, one cell changed"
FULL, ONE = "full change", "status screen"
SCREENS = workloads.screens(20, 4)
BACKPACK = "st7066u-i2c,display_width=20,display_height=4"
# With its acknowledge.
I2C_BYTE_BITS = 9
CHECK_SECONDS = 60


def costs(guest: Bench, line: str | Overlay, wired: Wiring, properties: dict[str, Any],
          only: str = "") -> dict[str, Cost]:
    device = guest.add_peer(line, wired, properties)
    guest.sleep(5)
    fd = guest.keep_open("/dev/lcd", os.O_WRONLY)
    screens = workloads.screens(wired.settings["width"], wired.settings["height"])
    found = {}
    for name, (before, after) in ({only: screens[only]} if only else screens | {CLEARED: screens[ONE]}).items():
        # Going home is hd44780's cheapest way to rewrite a screen.
        start = "\f" if name == CLEARED else "\x1b[H"
        found[name] = typical(guest, device.panel, lambda: [write(fd, ("\f" + "\n".join(before)).encode())],
                              lambda: [write(fd, (start + "\n".join(after)).encode())])
        require(device.panel.codes() == [row.encode() for row in after], name)
    found["idle"] = measure(guest, device.panel, [])
    guest.clear_bench(strict=not properties)
    return found


def program_costs(guest: Bench, program: Any) -> dict[str, Cost]:
    panel, found = guest.plug(backpack(width=20, height=4)), {}
    with program(guest, panel, [rows for pair in SCREENS.values() for rows in pair]) as show:
        for number, (name, (_, after)) in enumerate(SCREENS.items()):
            found[name] = typical(guest, panel, partial(show, 2 * number), partial(show, 2 * number + 1))
            require(panel.codes() == [row.encode() for row in after], f"{name} by {program.__name__}")
    guest.clear_bench(strict=False)
    return found


def on_gpios(guest: Bench, report: Report) -> None:
    line, wired = text(20, 4)
    ours, theirs = costs(guest, line, wired, {}), costs(guest, line, wired, HD44780)
    report.compare("20x4 on 4 GPIOs, against hd44780", ours, theirs)
    full, peer, exec_ms = ours[FULL], theirs[FULL], EXEC_US["st7066u"] / 1000
    report.headline(PANEL, "GPIOs, full change", "glass_ms", full, {"hd44780": peer}, full.bus_bytes * exec_ms)
    report.headline(PANEL, "GPIOs, full change", "cpu_ms", full, {"hd44780": peer})
    report.target("Text, full change: speed against hd44780", ratio(peer.glass_ms, full.glass_ms), "x", at_least=2)
    report.target("Text, full change: time against bytes x execution time",
                  full.glass_ms / (full.bus_bytes * exec_ms), "x", at_most=1.08)
    report.target("Text, full change: CPU against hd44780", full.cpu_ms / peer.cpu_ms, "x", at_most=0.25)
    report.target("Text, cleared and rewritten: bytes", ours[CLEARED].bus_bytes, "", at_most=3)
    # The last byte keeps the controller busy too.
    report.target("Text, cleared and rewritten: less bus time than hd44780",
                  theirs[CLEARED].bus_ms / (ours[CLEARED].bus_ms + exec_ms), "x", at_least=20)
    report.target("Text, latency of a small write", ours[ONE].glass_ms, " ms", at_most=10)


def limit_us(bus: str, hertz: int) -> float:
    """For each byte that the controller takes. performance.md derives these."""
    byte_us = I2C_BYTE_BITS * 1e6 / hertz
    if bus == "st7036":
        return EXEC_US[bus]
    if bus in EXEC_US:
        in_one_message = math.ceil(EXEC_US[bus] / byte_us)
        return in_one_message * byte_us if in_one_message <= 2 else max(EXEC_US[bus], 3 * byte_us)
    return byte_us * (2 + max(2, math.ceil(EXEC_US["st7066u"] / byte_us)))


def on_a_backpack(guest: Bench, report: Report) -> None:
    wired = backpack(width=20, height=4)
    ours = costs(guest, BACKPACK, wired, {})
    kernels = costs(guest, guest.with_kernels_expander(BACKPACK), wired, HD44780)
    # LCDproc waits for its next frame, which is left out.
    programs = {"LCDproc": {name: replace(cost, glass_ms=cost.bus_ms)
                            for name, cost in program_costs(guest, peers.lcdproc).items()},
                "luma.lcd": program_costs(guest, peers.luma_text)}
    everyone = {"hd44780": kernels} | programs
    for name, theirs in everyone.items():
        report.compare(f"20x4 on a PCF8574 at 100 kHz, against {name}", ours, theirs)
    for what, workload, field, limit in [
            ("Backpack, full change", FULL, "glass_ms", 81 * limit_us("backpack", 100000) / 1000),
            ("Backpack, full change", FULL, "bus_bytes", 81 * 4), ("Backpack, full change", FULL, "cpu_ms", None),
            ("Backpack, one cell", ONE, "bus_bytes", 2 * 4)]:
        report.headline(PANEL, what, field, ours[workload],
                        {name: theirs[workload] for name, theirs in everyone.items()}, limit)

    report.target("Backpack, full change", ours[FULL].bus_bytes, " bytes", at_most=345)
    report.target("Backpack, one cell", ours[ONE].bus_bytes, " bytes", at_most=12)
    for name, theirs in everyone.items():
        report.target(f"Backpack, full change: speed against {name}", ratio(theirs[FULL].glass_ms, ours[FULL].glass_ms),
                      "x", at_least=1.5 if name in programs else 3.5)
    for name, theirs in programs.items():
        report.target(f"Backpack: CPU against {name}, in the worst row",
                      max(ratio(ours[key].cpu_ms, cost.cpu_ms) for key, cost in theirs.items()), "x", at_most=0.2,
                      settled_for=0.7 if name == "LCDproc" else None)


def against_the_wire(guest: Bench, report: Report) -> None:
    report.table("A full change against the limit", "Board", "I2C kHz", "Limit, us a byte", "Limit, ms",
                 "ms to glass", "x")
    for bus in ("backpack", "mcp23008", "mcp23017", "aip31068", "st7032", "st7036"):
        line, wired = TEXT_BUSES[bus]
        if bus not in EXEC_US:
            line, wired = f"{line},display_width=20,display_height=4", wired.but(width=20, height=4)
        # Four rows are one run of addresses, and two rows of 16 are two.
        count = 81 if bus not in EXEC_US else 34
        for hertz in (100000, 400000)[:1 if bus == "st7036" else 2]:
            guest.set_i2c_clock(hertz)
            took, each = costs(guest, line, wired, {}, FULL)[FULL].glass_ms, limit_us(bus, hertz)
            times, speed = took * 1000 / (count * each), "" if bus == "st7036" else hertz // 1000
            report.row(bus, speed, f"{each:g}", f"{count * each / 1000:.1f}", f"{took:.1f}", f"{times:.2f}")
            report.target(f"{bus}{speed and f' at {speed} kHz'}: time against its limit", times, "x",
                          at_most=1.15 if bus == "backpack" else 1.25)


def eight_backpacks(guest: Bench, report: Report) -> None:
    devices = [guest.add(f"{BACKPACK},addr={address:#x}", backpack(address, 20, 4)) for address in range(0x20, 0x28)]
    fds = [guest.keep_open(device.node, os.O_WRONLY) for device in devices]

    def screens(count: int, turn: int) -> list[Any]:
        return [write(fd, bytes([ord("A") + turn % 58]) * 80, 0) for fd in fds[:count]]

    one, eight = (typical(guest, devices[0].panel, lambda: screens(count, 0), lambda: screens(count, 1)).cpu_ms
                  for count in (1, 8))
    report.target("Eight backpacks: CPU against eight times one's", eight / (8 * one), "x", at_most=1.1)

    for device in devices:
        device.panel.clear()
    guest.batch(*(call for turn in range(500) for call in (*screens(8, turn), sleep(0.01))), sleep(1))
    shares = [device.panel["wire_bytes"] for device in devices]
    require(all(device.rows() == [chr(ord("A") + 499 % 58) * 20] * 4 for device in devices), "eight backpacks")
    report.target("Eight busy backpacks: the least share against the greatest", min(shares) / max(shares), "x",
                  at_least=0.9)
    guest.clear_bench()


def replug_check(guest: Bench, report: Report) -> None:
    """The other figures leave these bytes out. Something wakes the CPU each second, as on a Pi."""
    for bus in ("backpack", "mcp23008"):
        device = guest.add(*TEXT_BUSES[bus])
        fd, state = guest.keep_open(device.node), f"{DEBUGFS}/panels/{device.panel.name}/state"
        busy = [write(fd, b"x", 0), sleep(0.1)] * 10
        for name, second in (("idle", [sleep(1)]), ("written ten times a second", busy)):
            before, after = (guest.keep_open(state, os.O_RDONLY) for _ in range(2))
            replies = guest.batch(read_at(before), *second * CHECK_SECONDS, read_at(after))
            start, end = (int(re.findall(rb"read_bytes (\d+)", reply[1])[0]) for reply in (replies[0], replies[-1]))
            report.target(f"{bus}, {name}: the check for a replug", (end - start) / CHECK_SECONDS, " bytes a second",
                          at_most=3)
        guest.clear_bench()


def run(guest: Bench, report: Report) -> None:
    for part in (on_gpios, on_a_backpack, against_the_wire, eight_backpacks, replug_check):
        part(guest, report)
