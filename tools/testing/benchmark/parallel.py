# SPDX-License-Identifier: GPL-2.0-only
"""The parallel buses, against the specs' cycles and against fbtft's bus."""
from PIL import Image

from rig.booting.agent import write
from rig.viewing.pixels import pack
from support import workloads
from support.bench import Bench
from support.pictures import differs
from support.setups import GRAPHIC_BUSES, PARALLEL

from .graphic import NARROW, UC1701, Contender
from .measure import FULL, Cost, measure, require
from .report import Report

CYCLE_NS = {"st7567": 400, "st7628": 250}
DATA = 0x100
# On a Pi 5 the driver must read each edge back. fbtft does not, so its strobes can be too short there.
LEAST_SPEED = {"st7567": {"pi4": 1, "pi5": 0.78}, "st7628": {"pi4": 1.1, "pi5": 0.78}}


def byte_ns(cost: Cost) -> float:
    return (cost.bus_ms - cost.models_ms) * 1e6 / cost.bus_bytes


def fbtft_byte_ns(guest: Bench, data: list[int]) -> float:
    """Both buses set only the lines that change, so fb_uc1701 gets a picture that makes it send the same bytes."""
    picture = Image.new("1", (102, 64))
    picture.putdata([data[y // 8 * 102 + x] >> y % 8 & 1 for y in range(64) for x in range(102)])
    lines = guest.properties_of("st7567-parallel")["data-gpios"]
    device = Contender("st7567-parallel", NARROW.but("8080", **PARALLEL).but(rd=None, cs=None), UC1701 | {
        "db-gpios": [cell for at in range(0, len(lines), 3) for cell in guest.gpio(lines[at + 1])],
        "data-gpios": None, "rd-gpios": None, "cs-gpios": None}).start(guest)
    cost = measure(guest, device.panel, [write(guest.keep_open(device.node), pack(picture.convert("RGB"), 16))])
    require(not differs(device.panel, picture.convert("RGB")), "fbtft's bus")
    guest.clear_bench(strict=False)
    return byte_ns(cost)


def our_cost(guest: Bench, bus: str, host: str) -> tuple[Cost, list[int]]:
    """Also returns the bytes of the picture that were sent."""
    guest.set_gpio_host(host)
    device = guest.add(*GRAPHIC_BUSES[bus])
    before, after = workloads.pictures(device.panel.glass().size)[FULL]
    device.draw(before)
    cost = measure(guest, device.panel, [write(guest.keep_open(device.node), pack(after, 16))])
    require(not differs(device.panel, after), bus)
    data = [word for word in device.panel.log() if word & DATA]
    guest.clear_bench()
    return cost, data


def run(guest: Bench, report: Report) -> None:
    report.table("A full change on the parallel buses", "Bus", "Host", "Spec's cycle, ns", "Outside GPIO calls, ns",
                 "A byte takes, ns", "fbtft's", "x")
    for bus in (name for name in GRAPHIC_BUSES if name.endswith(("8080", "6800"))):
        for host, least in LEAST_SPEED[bus[:6]].items():
            cost, data = our_cost(guest, bus, host)
            ours, theirs = byte_ns(cost), fbtft_byte_ns(guest, data)
            report.row(bus, host, CYCLE_NS[bus[:6]], f"{cost.edge_ms * 1e6 / cost.bus_bytes:.0f}", f"{ours:.0f}",
                       f"{theirs:.0f}", f"{theirs / ours:.2f}")
            report.target(f"{bus} on a {host}: speed against fbtft's bus", theirs / ours, "x", at_least=least)
