# SPDX-License-Identifier: GPL-2.0-only
"""Each board of the manual's table, on glass that is described by other people's drivers."""
import re

import pytest

from rig.host import ROOT
from rig.wiring import from_overlay, mainboard
from rig.wiring.devicetree import Node
from rig.wiring.known_boards import ALIASES, BACKPACKS, BOARDS, GLASS, MONO_CHIPS, UC1701
from rig.wiring.model import EXPANDER_BASE, FIRST_EXPANDER
from support import workloads
from support.bench import set_properties
from support.pictures import differs, noise, show_something
from support.setups import ALL_BUSES, MONO, TEXT_BUSES, backpack, board_on

LINES = re.findall(r"^\|[^|]*\|[^|]*\| `dtoverlay=(\S+)` \|", (ROOT / "Documentation/boards.md").read_text(), re.M)
BINDINGS = {"st7066u": "auxdisplay/sitronix,st7066u", "st7567": "display/sitronix,st7567-fb",
            "st7628": "display/sitronix,st7628"}
WIRINGS = {
    **{line: board_on(board.bus, board.compatible, **board.settings) for line, board in BOARDS.items()},
    **{line: backpack(board.address, *board.size, rs=board.rs, rw=board.rw, e=board.e, data=board.data)
       for line, board in BACKPACKS.items()},
}


def compatibles(driver):
    return {f"{vendor},{name}" for name, vendor in
            re.findall(r'^STLCD_BOARD\("(.*?)", "(.*?)"', (ROOT / f"drivers/{driver}/boards.h").read_text(), re.M)}


def compatible_of(line):
    return from_overlay.panel_node(mainboard.load(line))[1].strings("compatible")[0]


@pytest.mark.only_on("6.12")
@pytest.mark.parametrize("driver", BINDINGS)
def test_everything_lists_the_drivers_boards(driver):
    binding = (ROOT / f"Documentation/devicetree/bindings/{BINDINGS[driver]}.yaml").read_text()
    presets = {compatible_of(f"{overlay},{name}") for overlay, entry in re.findall(
        r"^Name: +(\S+)\n(.*?)(?=^Name|\Z)", (ROOT / "dts/README").read_text(), re.M | re.S)
        for name in re.findall(r"^(?:Params: | {8})(\S+) +Preset ", entry, re.M) + ["label=default"]}
    ours = compatibles(driver)
    listed = re.search(r"compatible:\n    enum:\n +#.*\n((?:      - .*\n)+)", binding)[1]
    assert set(listed.replace("- ", "").split()) == ours
    assert {name for name, (chip, _) in GLASS.items() if chip == driver} == ours
    assert ours - ALIASES <= presets and ours - ALIASES <= set(map(compatible_of, LINES))


@pytest.mark.only_on("6.12")
def test_the_simulator_describes_the_same_boards_as_the_manual():
    assert set(WIRINGS) == set(LINES)


@pytest.mark.parametrize("line", dict.fromkeys(LINES))
def test_each_board_of_the_manual(bench, line):
    wired = WIRINGS[line]
    device = bench.add(line, wired)
    assert device.name in bench.sh("lcdctl list")
    if not device.is_text:
        assert show_something(device)()
        return

    rows = workloads.screens(wired.settings["width"], wired.settings["height"])["full change"][0]
    for send in (bench.charlcd, lambda screen: device.send(screen.encode())):
        rows = [row.swapcase() for row in rows]
        send("\n".join(rows))
        assert device.rows() == rows


@pytest.mark.parametrize("line", [line for line, board in BACKPACKS.items() if board.backlight])
def test_a_backpacks_light(bench, line):
    expander_pin, lit = BACKPACKS[line].backlight
    pin = EXPANDER_BASE + 8 * (BACKPACKS[line].address - FIRST_EXPANDER) + expander_pin
    device = bench.add(line, WIRINGS[line])
    assert bench.lines()[pin] == lit
    bench.charlcd("\x1b[L-text")
    assert bench.lines()[pin] != lit and device.rows()[0] == "text"


@pytest.mark.parametrize("bus", ["mcp23008", "aip31068", "st7032", "st7036"])
def test_glyphs_escapes_and_recovery_on_the_other_chips(bench, bus):
    device = bench.add(*TEXT_BUSES[bus])
    bench.charlcd("\x1b[LF\x1b[Lf\x1b[LG2040e1f0404040400;\x1b[LC\x02Ł ok")
    good = device.panel.glass()
    assert good.crop((0, 0, 5, 8)).getbbox() == (0, 0, 5, 7) and device.panel.cells()[0][5] == "20_"
    for fault in ("dip", "scramble", "cgram"):
        device.panel.fault(fault)
        bench.refresh_once(device)
        assert device.panel.glass() == good, fault


def test_a_rom_with_no_chart_is_trusted_for_ascii_alone(bench):
    device = bench.add(*TEXT_BUSES["st7036"])
    device.send("A°\\~ä".encode())
    assert device["rom"] == "ascii" and [code < 8 for code in device.panel.codes()[0][:5]] == [False] + [True] * 4


def test_the_st7032_has_katakana_in_its_rom(bench):
    device = bench.add(*TEXT_BUSES["st7032"])
    device.send("ｺﾝﾆﾁﾊ ﾗｽﾞﾍﾞﾘｰﾊﾟｲ\näΩ".encode())
    assert device.panel.codes()[0].hex(" ") == "ba dd c6 c1 ca 20 d7 bd de cd de d8 b0 ca df b2"
    assert max(device.panel.codes()[1][:2]) < 8, "from E0 on, its ROM is not 0A's"


def test_a_module_with_six_slots(bench):
    device = bench.add("st7032,slots=6", TEXT_BUSES["st7032"][1])
    device.send("ąćęłńóśź".encode())
    assert sorted(code for code in device.panel.codes()[0] if code < 0x20) == [*range(6)]


def test_three_rows_whatever_the_escapes(bench):
    device = bench.add("st7036", board_on("spi", "displayvisions,dogm163", a0=24, reset=25))
    bench.charlcd("\x1b[Ln\x1b[LFone\ntwo\nthree\x1b[Lx15y2;!")
    assert device.rows() == ["one", "two", "three          !"]


@pytest.mark.parametrize("bus", ["st7032", "st7036"])
def test_contrast_on_a_character_panel(bench, bus):
    device = bench.add(*TEXT_BUSES[bus])
    usual, shown = device["contrast"], show_something(device)
    bench.sh("lcdctl contrast 63")
    assert (device.panel["contrast"], device["max_contrast"]) == (63, "63") and not shown()
    device["contrast"] = usual
    assert shown() and show_something(device, 1)()


def test_other_character_panels_have_no_contrast(bench):
    assert not bench.exists(f"{bench.add(*TEXT_BUSES['aip31068']).path}/contrast")


def node(name, properties, *children):
    made = Node(name, {}, list(children))
    set_properties(made, properties)
    return made


@pytest.mark.parametrize("bus", ["backpack", "st7032", "st7567-i2c"])
@pytest.mark.parametrize("way", ["i2c0", "i2c-gpio", "multiplexer"])
def test_any_i2c_bus(bench, way, bus):
    cells = {"#address-cells": 1, "#size-cells": 0}
    if way == "i2c-gpio":
        bench.control("host", i2c_bus=2)
        bench.add_node("/", node("", {}, node("i2c@0", cells | {
            "compatible": "i2c-gpio", "sda-gpios": bench.gpio(23, 6), "scl-gpios": bench.gpio(24, 6),
            "i2c-gpio,delay-us": 2})))
    elif way == "multiplexer":
        bench.control("host", mux_channel=3)
        bench.set_i2c_clock(400000)
        bench.add_node("i2c1", node("", cells | {"status": "okay"}, node(
            "mux@70", cells | {"compatible": "nxp,pca9548", "reg": 0x70}, node("i2c@2", cells | {"reg": 2}))))
    bench.sh("modprobe -a i2c-gpio i2c-mux-pca954x")
    line, wired = ALL_BUSES[bus]
    parameter = {"i2c-gpio": "i2c-path=/i2c@0", "multiplexer": "i2c-path=/header-i2c/mux@70/i2c@2"}.get(way, way)
    assert show_something(bench.add(f"{line},{parameter}", wired))()


def test_a_board_that_is_named_by_hand_gets_its_own_voltage(bench):
    panel = bench.plug(board_on("i2c", "jlx,jlx12864", addr=0x3F))
    bench.add_node("i2c1", node("", {"status": "okay"}))
    bench.sh("modprobe st7567; echo jlx12864 0x3f > /sys/bus/i2c/devices/i2c-1/new_device; sleep 1")
    millivolts = panel["drive_mv"]
    bench.sh("echo 0x3f > /sys/bus/i2c/devices/i2c-1/delete_device")
    assert millivolts == 6358


@pytest.mark.parametrize("chip", MONO_CHIPS)
@pytest.mark.parametrize("reset", ["wired", "not wired"])
def test_each_mono_chip_starts_sleeps_and_recovers(bench, chip, reset):
    parameter = "" if reset == "wired" else ",no-reset" if chip == "uc1701" else ",self-reset"
    device = bench.add(f"st7567,chip={chip}{parameter}",
                       MONO.but(variant=MONO_CHIPS[chip], reset=None if parameter else 25))
    power = [word for word in device.panel.log() if 0x28 <= word <= 0x2F]
    assert power == ([0x2C, 0x2E, 0x2F] if chip.startswith("st7565") else [0x2F])
    assert (0xF8 in device.panel.log()) == (chip not in ("st7565p", "uc1701"))

    shown = show_something(device)
    bench.suspend()
    assert shown()
    device.panel.fault("dip")
    bench.refresh_once(device)
    assert shown()


@pytest.mark.parametrize("line, compatible", [("st7567,dogs102", "displayvisions,dogs102"),
                                              ("st7567,dogm128", "displayvisions,dogm128")])
def test_a_sweep_stays_within_the_chips_voltage(bench, line, compatible):
    device = bench.add(line, board_on("spi", compatible, a0=24, reset=25))
    device["contrast"] = device["max_contrast"]
    assert 0 <= (11500 if device.panel.wiring.settings["variant"] == UC1701 else 12000) - device.panel["drive_mv"] < 85


def test_the_erc12864_preset_needs_3_3_volts(bench):
    device = bench.add("st7567,erc12864", board_on("spi", "eastrising,erc12864", a0=24, reset=25, supply_mv=3000))
    device.panel.tolerated = {"vg-above-supply"}
    assert set(device.panel.violations()) == device.panel.tolerated


@pytest.mark.parametrize("duty, bias, flip_y", [(33, 6, 0), (33, 5, 1), (49, 8, 1), (55, 6, 1)])
def test_scrolling_at_other_duties(bench, duty, bias, flip_y):
    rows = duty - 1
    # The first preset has COM reversed, and the second has not.
    line, wired = ("st7567", MONO) if flip_y else ("st7567,jlx12864", MONO.but(flip_x=1, flip_y=0))
    device = bench.add(f"{line},duty={duty},height={rows},bias={bias},ratio=3,contrast=10",
                       wired.but(duty=duty, height=rows, bias=bias, min_mv=6300, max_mv=6400))
    tall, lines = noise((128, 200)), set()
    for top in (*range(0, 120, 8), 115, 100):
        device.panel.clear()
        device.draw(tall.crop((0, top, 128, top + rows)))
        assert not differs(device.panel, tall.crop((0, top, 128, top + rows)))
        assert top == 0 or top > 99 or device.panel["data"] <= 2 * 128
        lines.add(device.panel["start_line"])
    assert len(lines) > 8
