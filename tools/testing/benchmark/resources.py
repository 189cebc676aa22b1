# SPDX-License-Identifier: GPL-2.0-only
"""What has no peer: a writer that outruns the bus, memory, probing, and lcdctl's start."""
import os
import re

from rig.booting.agent import Call, clock, nanoseconds, shell, sleep, write
from rig.building import project
from support import released
from support.bench import Bench
from support.pictures import content, shows
from support.setups import ALL_BUSES, GRAPHIC, ONE_OF_EACH

from .measure import require, typical
from .report import Report

FRAMES = 200
PAGE_KIB = 4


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


def probing(guest: Bench, report: Report) -> None:
    took = {}
    for bus, bench in ALL_BUSES.items():
        device = guest.add(*bench)
        device.unbind()
        bind = guest.keep_open(f"{device.driver}/bind", os.O_WRONLY)
        start, _, end = guest.batch(clock(), write(bind, device.name.encode()), clock())
        took[bus] = (nanoseconds(end) - nanoseconds(start)) / 1e6
        device.send(content(device, 1))
        require(shows(device, 1), f"{bus} after its probe")
        guest.clear_bench()
    slowest = max(took, key=took.__getitem__)
    report.target(f"The slowest probe ({slowest})", took[slowest], " ms", at_most=10)


def lcdctl_start(guest: Bench, report: Report) -> None:
    """Both are linked to shared libraries, as installed. The shell that starts them is left out."""
    guest.put("/tmp/released", (project.lcdctl(root=released.tree()) / "usr/local/bin/lcdctl").read_bytes())
    for chip, bench in ONE_OF_EACH.items():
        device = guest.add(*bench)

        def cpu_ms(command: str) -> float:
            return typical(guest, device.panel, lambda: [shell("lcdctl clear")],
                           lambda: [shell(command)]).cpu_ms

        empty, then, now = map(cpu_ms, (":", "exec /tmp/released text hi", "exec /usr/local/bin/lcdctl text hi"))
        require(device.panel.glass().getbbox(), f"lcdctl on the {chip}")
        report.target(f"lcdctl text hi on the {chip.upper()}: instructions against the first release's",
                      (now - empty) / (then - empty), "x", at_most=1.5)
        guest.clear_bench()


def run(guest: Bench, report: Report) -> None:
    for part in (fast_writer, memory, probing, lcdctl_start):
        part(guest, report)
