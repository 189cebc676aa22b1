# SPDX-License-Identifier: GPL-2.0-only
"""What has no peer: the parallel buses, a writer that outruns the bus, and memory."""
import re

from rig.agent import Call, sleep, write
from rig.pixels import pack
from support import workloads
from support.bench import Bench
from support.pictures import content, differs, shows
from support.wirings import GRAPHIC, GRAPHIC_BUSES, ONE_OF_EACH

from .measure import Report, measure, require

CYCLE_NS = {"st7567": 400, "st7628": 250}
FRAMES = 200
PAGE_KIB = 4


def parallel(guest: Bench, report: Report) -> None:
    report.table("A full change on the parallel buses", "Bus", "Spec's cycle, ns", "A byte takes, ns",
                 "x", "In GPIO calls", "Outside them", "x")
    for bus in (name for name in GRAPHIC_BUSES if name.endswith(("8080", "6800"))):
        device = guest.add(*GRAPHIC_BUSES[bus])
        before, after = workloads.pictures(device.panel.glass().size)["full change"]
        device.draw(before)
        cost = measure(guest, device.panel, [write(guest.keep_open(device.node), pack(after, 16))])
        require(not differs(device.panel, after), bus)
        cycle, total = CYCLE_NS[bus[:6]], cost.bus_ms * 1e6 / cost.bus_bytes
        outside = cost.edge_ms * 1e6 / cost.bus_bytes
        report.row(bus, cycle, f"{total:.0f}", f"{total / cycle:.1f}", f"{total - outside:.0f}",
                   f"{outside:.0f}", f"{outside / cycle:.1f}")
        guest.clear_bench()


def free_kib(guest: Bench) -> int:
    """The per-CPU lists hold pages that /proc/meminfo does not count as free."""
    zones = guest.text("/proc/zoneinfo")
    return PAGE_KIB * sum(map(int, re.findall(r"^ *(?:pages free|count:) +(\d+)", zones, re.M)))


def fast_writer(guest: Bench, report: Report) -> None:
    for chip, wired in GRAPHIC.items():
        device = guest.add(chip + ",speed=1000000", wired)
        fd = guest.keep_open(device.node)
        calls: list[Call] = [call for seed in range(FRAMES)
                             for call in (write(fd, content(device, seed), 0), sleep(0.001))]
        # Once before, so that the agent's own buffers are in memory already.
        guest.batch(*calls, sleep(1))
        flushes, free = int(device.debugfs("flushes")), free_kib(guest)
        guest.batch(*calls, sleep(1))
        require(shows(device, FRAMES - 1), f"the last frame on the {chip}")
        report.target(f"{chip.upper()} at 1 MHz: frames sent of {FRAMES} written 1 ms apart",
                      int(device.debugfs("flushes")) - flushes, "", at_most=FRAMES / 4)
        report.target(f"{chip.upper()}: memory taken meanwhile", max(0, free - free_kib(guest)), " KiB",
                      at_most=64)
        guest.clear_bench()


def memory(guest: Bench, report: Report) -> None:
    for chip, bench in ONE_OF_EACH.items():
        device = guest.add(*bench)
        device.unbind()
        guest.sleep(5)
        free = free_kib(guest)
        device.bind()
        device.send(content(device, 0))
        report.target(f"{chip.upper()}: pages for a panel, with any framebuffer", max(0, free - free_kib(guest)),
                      " KiB", at_most=256)
        guest.clear_bench()


def run(guest: Bench, report: Report) -> None:
    parallel(guest, report)
    fast_writer(guest, report)
    memory(guest, report)
