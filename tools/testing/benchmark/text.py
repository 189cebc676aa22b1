# SPDX-License-Identifier: GPL-2.0-only
"""The character driver against hd44780, LCDproc and luma.lcd, and against the wire."""
import functools
import math
import os
import re
from typing import Any, Callable, Sequence

from rig.booting.agent import read_at, sleep, write
from rig.booting.guest import DEBUGFS
from rig.wiring.model import Panel, Wiring
from rig.wiring.overlay import Overlay
from support import peers, workloads
from support.bench import Bench
from support.setups import HD44780, TEXT_BUSES, backpack, text

from .measure import FIELD, FULL, MINUTE, Costs, all_screens, by_number, each_workload, measure, ratio, require, typical
from .report import Report

PANEL = "Character displays, 20x4"
# The time that the driver allows each chip, by its slowest oscillator.
EXEC_US = {"st7066u": 70, "aip31068": 70, "st7032": 30, "st7036": 30}
WHOLE, CHANGES, CLEARED = "whole screen", "only the changes", "cleared first"
BACKPACK = "st7066u-i2c,display_width=20,display_height=4"
SCREENS = workloads.screens(20, 4)
WORK = {**SCREENS, MINUTE: workloads.minute_of_text()}
# hd44780 spins while it waits, which QEMU is slow at. So it gets the minute only once, in its best way.
SHORT_WORK = {WHOLE: SCREENS, CHANGES: SCREENS, CLEARED: {FIELD: WORK[FIELD]}}
# With its acknowledge.
I2C_BYTE_BITS = 9
CHECK_SECONDS = 60


def whole_screen(before: list[str] | None, after: list[str]) -> str:
    """Going home is hd44780's cheapest way to rewrite a screen."""
    return "\x1b[H" + "\n".join(after)


def only_the_changes(before: list[str] | None, after: list[str]) -> str:
    if not before:
        return whole_screen(before, after)
    return "".join(f"\x1b[Lx{column}y{row};{text}" for column, row, text in workloads.changed_runs(before, after))


def cleared_first(before: list[str] | None, after: list[str]) -> str:
    return "\f" + "\n".join(after)


WAYS = {WHOLE: whole_screen, CHANGES: only_the_changes, CLEARED: cleared_first}


def shows_rows(panel: Panel) -> Callable[[list[str]], bool]:
    return lambda rows: panel.codes() == [row.encode() for row in rows]


def costs(guest: Bench, line: str | Overlay, wired: Wiring, properties: dict[str, Any],
          work: dict[str, dict[str, Sequence[Any]]]) -> Costs:
    """work has the workloads for each way of writing to /dev/lcd."""
    panel = guest.add_peer(line, wired, properties).panel
    guest.sleep(5)
    fd = guest.keep_open("/dev/lcd", os.O_WRONLY)
    found: Costs = {}
    for way, its_work in work.items():
        def show(before: list[str] | None, after: list[str]) -> list[Any]:
            data = WAYS[way](before, after).encode()
            return [write(fd, data)] if data else []

        found |= each_workload(guest, panel, way, show, its_work, shows_rows(panel))
    require(not measure(guest, panel, []).bus_bytes, f"{line} is not left alone when idle")
    guest.clear_bench(strict=not properties)
    return found


def lcdproc_costs(guest: Bench) -> Costs:
    panel, screens = guest.plug(backpack(width=20, height=4)), all_screens(WORK)
    with peers.lcdproc(guest, panel, screens) as show:
        ways = {WHOLE: by_number(screens, show), CHANGES: lambda before, after: show(screens.index(after), before)}
        found = {key: cost for way, draw in ways.items()
                 for key, cost in each_workload(guest, panel, way, draw, WORK, shows_rows(panel)).items()}
    guest.clear_bench(strict=False)
    return found


@functools.cache
def luma_costs(guest: Bench) -> Costs:
    """It always takes a whole screen, and finds the changes itself."""
    panel, screens = guest.plug(backpack(width=20, height=4)), all_screens(WORK)
    with peers.luma_text(guest, panel, screens) as show:
        found = each_workload(guest, panel, WHOLE, by_number(screens, show), WORK, shows_rows(panel))
    guest.clear_bench(strict=False)
    return found


def on_gpios(guest: Bench, report: Report) -> None:
    line, wired = text(20, 4)
    ours, theirs = costs(guest, line, wired, {}, SHORT_WORK), costs(guest, line, wired, HD44780, SHORT_WORK)
    report.compare("20x4 on 4 GPIOs, against hd44780", ours, theirs)
    full, exec_ms = ours[FULL, WHOLE], EXEC_US["st7066u"] / 1000
    peer = min(theirs[FULL, WHOLE], theirs[FULL, CHANGES], key=lambda cost: cost.bus_ms)
    for workload, field, limit in ((FULL, "bus_ms", (full.bus_bytes - 1) * exec_ms), (FULL, "cpu_ms", None),
                                   (FIELD, "bus_bytes", 2), (FIELD, "cpu_ms", None)):
        report.headline(PANEL, f"GPIOs, {workload}", workload, field, ours[workload, WHOLE], {"hd44780": theirs}, limit)
    report.target("Text, full change: speed against hd44780", ratio(peer.bus_ms, full.bus_ms), "x", at_least=2)
    report.target("Text, full change: time against bytes x execution time",
                  full.delay_ms / (full.bus_bytes * exec_ms), "x", at_most=1.08)
    report.target("Text, full change: CPU against hd44780", full.cpu_ms / peer.cpu_ms, "x", at_most=0.25)
    report.target("Text, cleared and rewritten: bytes", ours[FIELD, CLEARED].bus_bytes, "", at_most=3)
    # The last byte keeps the controller busy too.
    report.target("Text, cleared and rewritten: less bus time than hd44780",
                  theirs[FIELD, CLEARED].bus_ms / (ours[FIELD, CLEARED].bus_ms + exec_ms), "x", at_least=20)
    report.target("Text, delay of a small write", ours[FIELD, WHOLE].delay_ms, " ms", at_most=10)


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
    wired, work = backpack(width=20, height=4), SHORT_WORK | {CHANGES: WORK}
    ours = costs(guest, BACKPACK, wired, {}, work | {WHOLE: WORK})
    everyone = {"hd44780": costs(guest, guest.with_kernels_expander(BACKPACK), wired, HD44780, work),
                "LCDproc": lcdproc_costs(guest), "luma.lcd": luma_costs(guest)}
    for name, theirs in everyone.items():
        report.compare(f"20x4 on a backpack, against {name}", ours, theirs)
        report.target(f"Backpack, full change: speed against {name}", min(
            cost.bus_ms for (workload, _), cost in theirs.items() if workload == FULL) / ours[FULL, WHOLE].bus_ms,
            "x", at_least=3.5 if name == "hd44780" else 1.5)
    report.minute("20x4, backpack", ours[MINUTE, WHOLE], everyone)
    for workload, field, limit in [
            (FULL, "bus_ms", 80 * limit_us("backpack", 100000) / 1000), (FULL, "bus_bytes", 81 * 4),
            (FULL, "cpu_ms", None), (FIELD, "bus_bytes", 2 * 4), (FIELD, "cpu_ms", None)]:
        report.headline(PANEL, f"Backpack, {workload}", workload, field, ours[workload, WHOLE], everyone, limit)

    report.target("Backpack, full change", ours[FULL, WHOLE].bus_bytes, " bytes", at_most=345)
    report.target("Backpack, one field", ours[FIELD, WHOLE].bus_bytes, " bytes", at_most=12)
    for name, most in (("LCDproc", 0.54), ("luma.lcd", 0.2)):
        report.target(f"Backpack: CPU against {name}, in the worst row of whole screens", max(
            ratio(ours[key].cpu_ms, cost.cpu_ms) for key, cost in everyone[name].items() if key[1] == WHOLE),
            "x", at_most=most)


def against_the_wire(guest: Bench, report: Report) -> None:
    report.table("A full change against the limit", "Board", "I2C kHz", "Limit, us a byte", "Limit, ms",
                 "Delay, ms", "x")
    for bus in ("backpack", "mcp23008", "mcp23017", "aip31068", "st7032", "st7036"):
        line, wired = TEXT_BUSES[bus]
        if bus not in EXEC_US:
            line, wired = f"{line},display_width=20,display_height=4", wired.but(width=20, height=4)
        # Four rows are one run of addresses, and two rows of 16 are two.
        count = 81 if bus not in EXEC_US else 34
        for hertz in (100000, 400000)[:1 if bus == "st7036" else 2]:
            guest.set_i2c_clock(hertz)
            work = {WHOLE: {FULL: workloads.screens(wired.settings["width"], wired.settings["height"])[FULL]}}
            took, each = costs(guest, line, wired, {}, work)[FULL, WHOLE].delay_ms, limit_us(bus, hertz)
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
    report.target("Eight backpacks: CPU against eight times one's", eight / (8 * one), "x", at_most=1.22)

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
