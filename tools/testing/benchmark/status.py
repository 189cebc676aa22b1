# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl status on a 20x4 backpack, against LCDd with its lcdproc client."""
import os
import re
from dataclasses import dataclass

from rig.booting.agent import sleep, write
from rig.wiring.model import Panel
from support import buttons, peers
from support.bench import Bench
from support.lcdctl import running
from support.setups import backpack

from .measure import measure, ratio, require
from .report import Report
from .text import BACKPACK

WIRED = backpack(width=20, height=4)
# The guest has no disk. The client's letters stand for its host name and uptime, CPU, memory and large clock.
OUR_PAGES, THEIR_PAGES = "address cpu memory clock", "U C M K"
MINUTE_SECONDS = 60
MANY_PAGES = 100_000


@dataclass
class Minute:
    busy_ms: float
    all_bytes: int
    memory_kib: int
    private_kib: int


def figure_of(guest: Bench, pid: str, name: str) -> int:
    return int(re.findall(rf"^{name}:\s*(\d+)", guest.text(f"/proc/{pid}/status"), re.M)[0])


def minute(guest: Bench, panel: Panel, programs: str) -> Minute:
    """The memory is what ps shows. The private memory leaves out code, which other programs mostly share."""
    cost = measure(guest, panel, [], seconds=MINUTE_SECONDS)
    pids = guest.sh(f"pidof {programs}").split()
    require(len(pids) == len(programs.split()) and cost.bus_bytes and panel.glass().getbbox(), f"under {programs}")
    return Minute(cost.busy_ms, cost.all_bytes, *(sum(figure_of(guest, pid, name) for pid in pids)
                                                  for name in ("VmRSS", "RssAnon")))


def against_lcdproc(guest: Bench, report: Report) -> None:
    panel = guest.plug(WIRED)
    idle_ms = measure(guest, panel, [], seconds=MINUTE_SECONDS).busy_ms
    peers.switch_on_i2c(guest)
    guest.put("/root/LCDd.conf", peers.LCDD.format(size="20x4").replace("[server]", "[server]\nWaitTime=5")
              + peers.CONNECTIONS["backpack"])
    with running(guest, f"ifconfig lo up; LCDd -f -c LCDd.conf & sleep 5; lcdproc -f -s 127.0.0.1 {THEIR_PAGES}", 10):
        theirs = minute(guest, panel, "LCDd lcdproc")
    guest.clear_bench(strict=False)

    panel = guest.add(BACKPACK, WIRED).panel
    with running(guest, f"exec lcdctl status {OUR_PAGES}"):
        ours = minute(guest, panel, "lcdctl")
    guest.clear_bench()

    cpu_ms = ours.busy_ms - idle_ms, theirs.busy_ms - idle_ms
    for what, unit, our, their in (("CPU", "ms", *cpu_ms), ("traffic", "bytes", ours.all_bytes, theirs.all_bytes),
                                   ("memory", "KiB", ours.memory_kib, theirs.memory_kib),
                                   ("private memory", "KiB", ours.private_kib, theirs.private_kib)):
        report.add_headline("Status pages, 20x4 backpack", f"One minute, {what}", unit, our, "LCDproc", their)
    name = "A minute of status against LCDd and lcdproc"
    report.target(f"{name}: CPU", ratio(*cpu_ms), "x", at_most=0.25)
    report.target(f"{name}: bytes", ratio(ours.all_bytes, theirs.all_bytes), "x", at_most=1)
    # On both sides, most of the memory is shared libraries.
    report.target(f"{name}: memory, no worse than today", ratio(ours.memory_kib, theirs.memory_kib), "x",
                  at_most=0.75)


def press(guest: Bench, report: Report) -> None:
    """From the button's contact to the last byte of the next page."""
    panel = guest.add(BACKPACK, WIRED).panel
    buttons.add(guest, "gpio-key,gpio=27,keycode=545")
    contact = guest.keep_open(buttons.CONTACT, os.O_WRONLY)
    with running(guest, f"exec lcdctl status --interval 86400 {OUR_PAGES}"):
        costs = [measure(guest, panel, [write(contact, b"27 0"), sleep(0.05), write(contact, b"27 1")], seconds=0.1)
                 for _ in OUR_PAGES.split()]
    require(all(cost.bus_bytes for cost in costs), "after a press")
    report.target("status: from a press to the whole next page", max(cost.delay_ms for cost in costs), " ms",
                  at_most=100)
    guest.clear_bench()


def many_pages(guest: Bench, report: Report) -> None:
    """A notice covers the pages, so that they need not wait for the bus. One page counts the rounds."""
    guest.add(BACKPACK, WIRED)
    guest.put("/root/counter", "#!/bin/sh\necho >> rounds; printf 'Own\\nLevel\\t40%%'")
    pages = [*OUR_PAGES.split(), "network"] * 50 + ["counter"]
    guest.sh("chmod +x counter; : > rounds")
    with running(guest, "lcdctl text --top cover & exec lcdctl status --interval 0.001 disks " + " ".join(pages),
                 seconds=2) as pid:
        before, start = figure_of(guest, pid, "RssAnon"), len(guest.read("/root/rounds"))
        while (len(guest.read("/root/rounds")) - start) * len(pages) < MANY_PAGES:
            guest.sh(f"sleep 1; kill -0 {pid}")
        report.target(f"status: memory gained over {MANY_PAGES:,} pages", figure_of(guest, pid, "RssAnon") - before,
                      " KiB", at_most=16)
    guest.clear_bench()


def run(guest: Bench, report: Report) -> None:
    for part in (against_lcdproc, press, many_pages):
        part(guest, report)
