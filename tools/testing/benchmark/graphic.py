# SPDX-License-Identifier: GPL-2.0-only
"""The two graphic drivers against the kernel's nearest."""
from dataclasses import dataclass, field
from typing import Any, Iterable

from rig.wiring import mainboard
from rig.wiring.model import Wiring
from support.bench import Bench
from support.device import Device
from support.kernel_drivers import MIPI_DBI, install_mipi_dbi_commands, with_panel_timing
from support.pictures import differs
from support.setups import COLOUR, MONO, MONO_BUSES

from .drawing import WAYS
from .measure import FIELD, FULL, MINUTE, Costs, each_workload, graphic_work, measure, ratio, require
from .report import Report

# In these ways, a program gives the driver the whole screen each time.
WHOLE_SCREEN = ("write", "mmap", "flip")
TWO_DIRTYFB = "two corners", "damage clips"
# The most CPU time, as a multiple of panel-mipi-dbi's. performance.md says why that driver is ahead in some rows.
ST7628_CPU: dict[str, dict[str, float]] = {
    FULL: {"write": 1, "mmap": 1, "flip": 1.23}, FIELD: dict.fromkeys(WHOLE_SCREEN, 1),
    "scroll": {"write": 2.9, "mmap": 2.65, "flip": 3.27}}
# fb_uc1701 has 102 columns, so both drive a glass of that width, bonded as it needs.
NARROW = MONO.but(width=102, seg0=30, flip_x=1, flip_y=0)
UC1701 = {"compatible": "UltraChip,uc1701", "buswidth": 8, "fps": 100}


@dataclass
class Contender:
    line: str
    wired: Wiring
    properties: dict[str, Any] = field(default_factory=dict)
    timing: bool = False        # it wants a panel-timing node
    checked: Iterable[str] = tuple(WAYS)    # the ways in which it can show the right picture

    def start(self, guest: Bench) -> Device:
        panel = guest.plug(self.wired)
        guest.sleep(1)
        overlay = with_panel_timing(self.line, self.wired) if self.timing else mainboard.load(self.line)
        device: Device = guest.declare(overlay, panel, self.properties)
        require(device.bound, f"{self.properties} did not bind\n{guest.news()}")
        if self.properties:
            guest.free_from_console()
        return device


def costs(guest: Bench, contender: Contender, ways: Iterable[str]) -> Costs:
    found: Costs = {}
    for way in ways:
        device = contender.start(guest)
        found |= each_workload(guest, device.panel, way, WAYS[way](guest, device),
                               graphic_work(device.panel.glass().size),
                               lambda picture: not (way in contender.checked and differs(device.panel, picture)))
        require(not measure(guest, device.panel, []).bus_bytes, f"{contender} is not left alone when idle")
        guest.clear_bench(strict=not contender.properties)
    return found


def compare(guest: Bench, report: Report, title: str, ours: Contender, peer: Contender,
            ways: Iterable[str]) -> tuple[Costs, Costs]:
    mine, theirs = costs(guest, ours, ways), costs(guest, peer, ways)
    report.compare(title, mine, theirs)
    report.target(f"{title}: fewer bytes for one field, if both are given the whole screen", min(
        ratio(theirs[FIELD, way].bus_bytes, mine[FIELD, way].bus_bytes) for way in ways if way in WHOLE_SCREEN),
        "x", at_least=10)
    return mine, theirs


def own_targets(report: Report, chip: str, found: Costs, payload: int, limits: tuple[float, int]) -> None:
    def worst(workload: str) -> int:
        return max(cost.bus_bytes for (name, _), cost in found.items() if name == workload)

    report.target(f"{chip}, full change against its pixels, in {found[FULL, 'write'].transfers} transfers",
                  worst(FULL) / payload, "x", at_most=limits[0])
    report.target(f"{chip}, two corners", worst("two corners"), " bytes", at_most=limits[1])
    report.target(f"{chip}, same frame", worst("same frame"), " bytes", at_most=0)
    for way, limit in (("write", 10), ("mmap", 25)):
        report.target(f"{chip}, delay by {way}", found[FIELD, way].delay_ms, " ms", at_most=limit)


def scroll_target(report: Report, name: str, found: Costs) -> None:
    report.target(f"{name}, scroll: fewer bytes than a repaint",
                  ratio(found[FULL, "write"].bus_bytes, found["scroll", "write"].bus_bytes), "x", at_least=4)


def headlines(report: Report, panel: str, bus: str, mine: Costs, peers: dict[str, Costs], limit_ms: float) -> None:
    """This suite is given the whole screen, by write()."""
    report.minute(f"{panel}, {bus}", mine[MINUTE, "write"], peers)
    for workload, measured, limit in [(FULL, "bus_ms", limit_ms), (FULL, "cpu_ms", None),
                                      (FIELD, "bus_bytes", None), (FIELD, "cpu_ms", None)]:
        report.headline(f"{panel} displays", f"{bus}, {workload}", workload, measured, mine[workload, "write"], peers,
                        limit)


def mono_on_spi(guest: Bench, report: Report) -> None:
    mine, theirs = compare(guest, report, "ST7567 on SPI, against fb_uc1701",
                           Contender("st7567,jlx12864,width=102,x-offset=0,bias=9,ratio=7,contrast=9", NARROW),
                           Contender("st7567", NARROW, UC1701), ["write", "mmap", "partial write"])
    for workload, most in ((FULL, 0.85), (FIELD, 0.31)):
        report.target(f"ST7567, {workload}: CPU against fb_uc1701",
                      mine[workload, "write"].cpu_ms / theirs[workload, "write"].cpu_ms, "x", at_most=most)
    headlines(report, "Monochrome", "SPI, 102x64", mine, {"fb_uc1701": theirs}, 102 * 64 / 8000)

    found = costs(guest, Contender("st7567", MONO), WHOLE_SCREEN)
    report.target("ST7567, one field: CPU for a pan against a write's",
                  found[FIELD, "flip"].cpu_ms / found[FIELD, "write"].cpu_ms, "x", at_most=1)
    own_targets(report, "ST7567", found, 128 * 64 // 8, (1.03, 16))
    scroll_target(report, "ST7567", found)


def mono_on_i2c(guest: Bench, report: Report) -> None:
    line, on_i2c = MONO_BUSES["st7567-i2c"]
    # When only a part is damaged, st7571 sends the right number of bytes, but from the wrong place in its buffer.
    peer = Contender(line, on_i2c.but(bias=7, min_mv=8400), timing=True, checked=WHOLE_SCREEN,
                     properties={"compatible": "sitronix,st7567", "width-mm": 55, "height-mm": 27})
    mine, theirs = compare(guest, report, "ST7567 on I2C, against st7571", Contender(f"{line},drm", on_i2c), peer, WAYS)
    headlines(report, "Monochrome", "I2C, 128x64", mine, {"st7571": theirs}, 1024 * 9 / 100)
    report.target("ST7567, two DIRTYFB calls: delay against st7571",
                  mine[TWO_DIRTYFB].delay_ms / theirs[TWO_DIRTYFB].delay_ms, "x", at_most=1)


def colour_on_spi(guest: Bench, report: Report) -> None:
    install_mipi_dbi_commands(guest)
    mine, theirs = compare(guest, report, "ST7628 on SPI, against panel-mipi-dbi", Contender("st7628", COLOUR),
                           Contender("st7628", COLOUR.but(reset=None), MIPI_DBI, timing=True, checked=()), WAYS)
    headlines(report, "Colour", "SPI, 96x64", mine, {"panel-mipi-dbi": theirs}, 96 * 64 * 16 / 8000)
    for workload, ways in ST7628_CPU.items():
        for way, most in ways.items():
            report.target(f"ST7628, {workload} by {way}: CPU against panel-mipi-dbi",
                          mine[workload, way].cpu_ms / theirs[workload, way].cpu_ms, "x", at_most=most)
    report.target("ST7628, two DIRTYFB calls: delay", mine[TWO_DIRTYFB].delay_ms, " ms", at_most=0.3)
    report.target("ST7628, one minute by damage clips: CPU against panel-mipi-dbi",
                  mine[MINUTE, "damage clips"].cpu_ms / theirs[MINUTE, "damage clips"].cpu_ms, "x", at_most=1.6)
    own_targets(report, "ST7628", mine, 96 * 64 * 2, (1.01, 28))
    scroll_target(report, "ST7628 with hw-scroll", costs(guest, Contender("st7628,hw-scroll", COLOUR), ["write"]))


def run(guest: Bench, report: Report) -> None:
    for part in (mono_on_spi, mono_on_i2c, colour_on_spi):
        part(guest, report)
