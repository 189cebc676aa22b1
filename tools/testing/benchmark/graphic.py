# SPDX-License-Identifier: GPL-2.0-only
"""The two graphic drivers against the kernel's nearest, and luma.lcd."""
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Callable

from PIL import Image, ImageOps

from rig.booting.agent import Call, ioctl, store, write
from rig.viewing.pixels import pack
from rig.wiring import from_overlay, mainboard
from rig.wiring.devicetree import Node
from rig.wiring.model import Wiring
from support import fbdev, peers, workloads
from support.bench import Bench, set_properties
from support.device import Device
from support.drm import Card
from support.pictures import differs
from support.setups import COLOUR, MONO, MONO_BUSES, board_on

from .measure import Cost, measure, ratio, require, typical
from .report import Report

Draw = Callable[[Image.Image], list[Call]]
Costs = dict[tuple[str, str], Cost]
FORCE_ACTIVATE = 128
FULL, FIELD = ("full change", "write"), ("status screen", "write")
# fb_uc1701 has 102 columns, so both drive a glass of that width, bonded as it needs.
NARROW = MONO.but(width=102, seg0=30, flip_x=1, flip_y=0)
UC1701 = {"compatible": "UltraChip,uc1701", "buswidth": 8, "fps": 100}
# panel-mipi-dbi's file of commands: its magic, version 1, then 16-bit pixels.
DBI_FIRMWARE = b"MIPI DBI" + bytes(7) + b"\x01" + b"\x3a\x01\x05"


@dataclass
class Contender:
    line: str
    wired: Wiring
    properties: dict[str, Any] = field(default_factory=dict)
    timing: bool = False        # it wants a panel-timing node
    glass: str = "same"         # or "inverted", or "unchecked"

    def start(self, guest: Bench) -> Device:
        panel = guest.plug(self.wired)
        guest.sleep(1)
        overlay = mainboard.load(self.line)
        if self.timing:
            timing = Node("panel-timing")
            set_properties(timing, dict.fromkeys(
                ["clock-frequency", "hfront-porch", "hback-porch", "hsync-len", "vfront-porch",
                 "vback-porch", "vsync-len"], 0) | {"hactive": self.wired.settings["width"], "vactive": 64})
            found = from_overlay.panel_node(overlay)
            assert found
            found[1].children.append(timing)
        device: Device = guest.declare(overlay, panel, self.properties)
        require(device.bound, f"{self.properties} did not bind\n{guest.news()}")
        if self.properties:
            guest.free_from_console()
        return device


def by_write_or_mmap(guest: Bench, device: Device, way: str) -> Draw:
    fd = guest.keep_open(device.node)
    # DRM's emulation sets no mode until it is made to.
    bpp = fbdev.put_var(guest, fd, activate=FORCE_ACTIVATE)["bits_per_pixel"]
    if way == "write":
        return lambda picture: [write(fd, pack(picture, bpp), 0)]
    address = guest.keep_mapped(fd, fbdev.get_fix(guest, fd)["smem_len"])
    return lambda picture: [store(address, pack(picture, bpp))]


def by_flip(guest: Bench, device: Device, size: tuple[int, int]) -> Draw:
    """Draws in the hidden buffer, then flips with no damage clips. A plain framebuffer pans."""
    if guest.exists(f"{device.path}/drm"):
        card, bpp = Card(guest, device.card), 16 if device.panel.wiring.chip == "st7628" else 32
        made = [card.buffer(*size, bpp) for _ in range(2)]
        card.set_crtc(made[0][0])
        buffers = [(address, card.flip(fb)) for fb, address, _ in made]
    else:
        fd, bpp = guest.keep_open(device.node), 16
        var, frame = fbdev.put_var(guest, fd, yres_virtual=2 * size[1]), 2 * size[0] * size[1]
        address = guest.keep_mapped(fd, 2 * frame)
        buffers = [(address + n * frame, [ioctl(fd, fbdev.PAN, fbdev.pack_var(var | {"yoffset": n * size[1]}))])
                   for n in range(2)]

    def draw(picture: Image.Image) -> list[Call]:
        buffers.reverse()
        return [store(buffers[0][0], pack(picture, bpp)), *buffers[0][1]]

    return draw


def costs(guest: Bench, contender: Contender, ways: list[str]) -> Costs:
    found = {}
    for way in ways:
        device = contender.start(guest)
        size = device.panel.glass().size
        draw = by_flip(guest, device, size) if way == "flip" else by_write_or_mmap(guest, device, way)
        for name, (before, after) in workloads.pictures(size).items():
            found[name, way] = typical(guest, device.panel, lambda: draw(before), lambda: draw(after))
            expected = ImageOps.invert(after) if contender.glass == "inverted" else after
            require(contender.glass == "unchecked" or not differs(device.panel, expected),
                    f"{name} by {way}, {contender}")
        found["idle", ""] = measure(guest, device.panel, [])
        guest.clear_bench(strict=not contender.properties)
    return found


def compare(guest: Bench, report: Report, title: str, ours: Contender, peer: Contender,
            ways: list[str]) -> tuple[Costs, Costs]:
    mine, theirs = costs(guest, ours, ways), costs(guest, peer, ways)
    report.compare(title, mine, theirs)
    report.target(f"{title}: fewer bytes for a status screen", min(
        ratio(theirs["status screen", way].bus_bytes, mine["status screen", way].bus_bytes)
        for way in ways), "x", at_least=10)
    return mine, theirs


def own_targets(report: Report, chip: str, found: Costs, payload: int, limits: tuple[float, int]) -> None:
    def worst(workload: str) -> int:
        return max(cost.bus_bytes for (name, _), cost in found.items() if name == workload)

    report.target(f"{chip}, full change against its pixels, in {found['full change', 'write'].transfers} "
                  "transfers", worst("full change") / payload, "x", at_most=limits[0])
    report.target(f"{chip}, two corners", worst("two corners"), " bytes", at_most=limits[1])
    report.target(f"{chip}, same frame and idle", worst("same frame") + worst("idle"), " bytes", at_most=0)
    for way, limit in (("write", 10), ("mmap", 25)):
        report.target(f"{chip}, latency by {way}", found["status screen", way].glass_ms, " ms", at_most=limit)


def scroll_target(report: Report, name: str, found: Costs) -> None:
    report.target(f"{name}, scroll: fewer bytes than a repaint", ratio(
        found["full change", "write"].bus_bytes, found["scroll", "write"].bus_bytes), "x", at_least=4)


def luma_costs(guest: Bench) -> Costs:
    panel, found = guest.plug(board_on("spi", "pimoroni,gfx-hat", a0=24, reset=25, min_mv=8000)), {}
    pictures = workloads.pictures((128, 64))
    with peers.luma_mono(guest, panel, [picture for pair in pictures.values() for picture in pair]) as show:
        for number, (name, (_, after)) in enumerate(pictures.items()):
            found[name, "write"] = typical(guest, panel, partial(show, 2 * number), partial(show, 2 * number + 1))
            require(not differs(panel, after.rotate(180)), f"{name} by luma.lcd")
    guest.clear_bench(strict=False)
    return found


def mono_on_spi(guest: Bench, report: Report, ways: list[str]) -> None:
    mine, theirs = compare(guest, report, "ST7567 of 102x64 on SPI at 8 MHz, against fb_uc1701",
                           Contender("st7567,jlx12864,width=102,x-offset=0,bias=9,ratio=7,contrast=9", NARROW),
                           Contender("st7567", NARROW, UC1701), ways[:2])
    for what, key, most, reached in (("full change", FULL, 0.67, 0.9), ("one field", FIELD, 0.15, 0.33)):
        report.target(f"ST7567, {what}: CPU against fb_uc1701", mine[key].cpu_ms / theirs[key].cpu_ms, "x",
                      at_most=most, settled_for=reached)
    for what, key, measured, limit in [
            ("full change", FULL, "glass_ms", 102 * 64 / 8000), ("full change", FULL, "cpu_ms", None),
            ("one field", FIELD, "bus_bytes", None), ("one field", FIELD, "cpu_ms", None)]:
        report.headline("Mono panels", f"SPI, 102x64, {what}", measured, mine[key], {"fb_uc1701": theirs[key]}, limit)

    found, lumas = costs(guest, Contender("st7567", MONO), ways), luma_costs(guest)
    report.compare("ST7567 on SPI at 8 MHz, against luma.lcd", found, lumas)
    report.headline("Mono panels", "SPI, 128x64, full change", "cpu_ms", found[FULL], {"luma.lcd": lumas[FULL]})
    report.target("ST7567: CPU against luma.lcd, in the worst row",
                  max(found[key].cpu_ms / cost.cpu_ms for key, cost in lumas.items()), "x", at_most=0.2)
    report.target("ST7567, one field: CPU for a pan against a write's",
                  found[FIELD[0], "flip"].cpu_ms / found[FIELD].cpu_ms, "x", at_most=1, settled_for=1.2)
    own_targets(report, "ST7567", found, 128 * 64 // 8, (1.03, 16))
    scroll_target(report, "ST7567", found)


def mono_on_i2c(guest: Bench, report: Report, ways: list[str]) -> None:
    line, on_i2c = MONO_BUSES["st7567-i2c"]
    mine, theirs = compare(guest, report, "ST7567 on I2C at 100 kHz, against st7571", Contender(line, on_i2c),
                           Contender(line, on_i2c.but(bias=7, min_mv=8400), timing=True, properties={
                               "compatible": "sitronix,st7567", "width-mm": 55, "height-mm": 27}), ways)
    for what, key, limit in (("full change", FULL, 1024 * 9 / 100), ("one field", FIELD, None)):
        report.headline("Mono panels", f"I2C, 128x64, {what}", "glass_ms", mine[key], {"st7571": theirs[key]}, limit)


def colour_on_spi(guest: Bench, report: Report, ways: list[str]) -> None:
    guest.sh("mkdir -p /lib/firmware")
    guest.put("/lib/firmware/panel-mipi-dbi-spi.bin", DBI_FIRMWARE)
    mine, theirs = compare(guest, report, "ST7628 on SPI at 8 MHz, against panel-mipi-dbi", Contender("st7628", COLOUR),
                           Contender("st7628", COLOUR.but(reset=None), timing=True, glass="unchecked", properties={
                               "compatible": "panel-mipi-dbi-spi", "reset-gpios": None, "write-only": True,
                               "width-mm": 20, "height-mm": 13}), ways)
    for what, key, limit in (("full change", FULL, 96 * 64 * 16 / 8000), ("one field", FIELD, None)):
        for measured, least in (("glass_ms", limit), ("cpu_ms", None)):
            report.headline("Colour panels, 96x64", f"SPI, {what}", measured, mine[key],
                            {"panel-mipi-dbi": theirs[key]}, least)
    own_targets(report, "ST7628", mine, 96 * 64 * 2, (1.01, 28))
    scroll_target(report, "ST7628 with hw-scroll", costs(guest, Contender("st7628,hw-scroll", COLOUR), ways[:1]))


def run(guest: Bench, report: Report) -> None:
    for part in (mono_on_spi, mono_on_i2c, colour_on_spi):
        part(guest, report, ["write", "mmap", "flip"])
