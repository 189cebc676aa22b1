# SPDX-License-Identifier: GPL-2.0-only
"""The models against the kernel's own drivers, and against traffic that is wrong on purpose."""
import os
import re

import pytest

from rig.booting.agent import clock, nanoseconds, sleep, write
from rig.booting.guest import DEBUGFS
from rig.viewing.pixels import pack
from support.pictures import is_blank, noise
from support.setups import COLOUR, EIGHT_BIT, HD44780, MONO, PARALLEL, SPLIT, text

DATA = 0x100


@pytest.mark.parametrize("line, wired", [text(16, 2), text(16, 2, "8bit", **EIGHT_BIT)])
def test_hd44780_shows_its_text(bench, line, wired):
    device = bench.add_peer(line, wired, HD44780)
    bench.charlcd("0123456789abcdef\nsecond row")
    assert device.rows() == ["0123456789abcdef", "second row"]


def test_hd44780_shows_half_of_a_split_row(bench):
    device = bench.add_peer("st7066u", SPLIT, HD44780)
    bench.charlcd("0123456789abcdef")
    assert device.rows() == ["01234567"]
    assert not device.panel.glass().crop((40, 0, 80, 8)).getbbox()


def test_fb_uc1701_fills_the_st7567s_ram(bench):
    device = bench.add_peer("st7567", MONO, {"compatible": "UltraChip,uc1701", "buswidth": 8})
    picture = noise((102, 64))
    bench.write(device.node, pack(picture, 16))
    bench.sleep(0.5)

    ram = bytes.fromhex(device.panel.state()["ram"])
    # The driver reverses SEG, so its column 0 is the RAM's 131.
    assert [[ram[y // 8 * 132 + 131 - x] >> y % 8 & 1 for x in range(102)] for y in range(64)] == [
        [picture.getpixel((x, y))[0] & 1 for x in range(102)] for y in range(64)]
    # It was written for another chip: it sends 0xfa, and starts the supplies in its own way.
    device.panel.tolerated = {"undefined-command", "power-up-order", "power-up-late",
                              "display-on-over-noise"}
    assert set(device.panel.violations()) == device.panel.tolerated


def drive(bench, *steps):
    """Each step is the time since the last in ns and the lines' levels, or a sleep in seconds."""
    with bench.opened(f"{DEBUGFS}/control", os.O_WRONLY) as fd:
        bench.batch(*(sleep(step) if isinstance(step, float) else
                      write(fd, f"drive {step}".encode()) for step in steps))


def expect(panel, *violations):
    panel.tolerated = set(violations)
    assert set(panel.violations()) == panel.tolerated


@pytest.fixture
def by_hand(bench):
    yield bench
    bench.clear_bench()
    drive(bench, "9999 " + " ".join(f"{line}=2" for line in range(28)))


NIBBLE = "9999 6=1 13=1 19=0 26=0 20=0 21=0 12=0"


@pytest.mark.parametrize("steps, violation", [
    (["100 21=1", "450 21=0", "20 20=1"], None),
    (["100 21=1", "449 21=0"], "pulse-width"),
    (["0 20=1", "0 20=0", "99 21=1", "450 21=0"], "address-setup"),
    (["100 21=1", "450 21=0", "19 20=1"], "address-hold"),
    (["100 21=1", "200 20=1", "200 20=0", "450 21=0"], "address-hold"),
    (["100 21=1", "450 19=1", "194 21=0"], "data-setup"),
    (["100 21=1", "450 21=0", "9 19=1"], "data-hold"),
    (["100 21=1", "450 21=0", 0.01, "749 21=1", "450 21=0"], "cycle-time"),
    (["100 21=1", "450 21=0", 0.003, "750 21=1", "450 21=0"], "write-while-busy"),
    (["0 13=2", "100 21=1", "450 21=0"], "data-floating"),
    (["0 12=1", "100 21=1", "450 21=0"], "data-clash"),
])
def test_st7066u_timing_is_checked_to_the_nanosecond(by_hand, steps, violation):
    panel = by_hand.plug(SPLIT.but(rw=12))
    drive(by_hand, 0.05, NIBBLE, *steps)
    expect(panel, *filter(None, [violation]))


@pytest.mark.parametrize("wired, low, high, violation", [
    (MONO, 220, 180, None), (MONO, 219, 181, "pulse-width"), (MONO, 221, 179, "idle-time"),
    (COLOUR, 100, 150, None), (COLOUR, 59, 191, "pulse-width"), (COLOUR, 60, 189, "cycle-time"),
])
def test_8080_timing_is_checked_to_the_nanosecond(by_hand, wired, low, high, violation):
    panel = by_hand.plug(wired.but("8080", **PARALLEL))
    zeroes = " ".join(f"{PARALLEL[f'd{bit}']}=0" for bit in range(8))
    drive(by_hand, f"0 8=1 27=1 7=1 24=0 {zeroes}", 0.06, "0 25=1", 0.21, "0 8=0",
          "100 27=0", f"{low} 27=1", f"{high} 27=0", f"{low} 27=1", "100 8=1")
    expect(panel, *filter(None, [violation]))
    assert panel.log() == [0, 0]


def test_a_write_while_busy_is_lost(bench):
    panel = bench.plug(text(16, 2)[1])
    bench.sleep(0.05)
    for word in (0x38, 0x38, 0x0C, 0x01):
        panel.send(word)
        bench.sleep(0.005)
    panel.send(DATA | ord("a"), DATA | ord("b"))
    assert panel.codes()[0].rstrip() == b"a"
    expect(panel, "write-while-busy")


@pytest.mark.parametrize("function, address, rows", [
    (0x38, 0x28, [b"", b"a"]), (0x38, 0x2A, [b"", b"  a"]), (0x38, 0x69, [b" a", b""]), (0x30, 0x51, [b" a", b""])])
def test_an_address_past_the_end_of_a_line_is_in_the_next_one(bench, function, address, rows):
    """Real chips do that. The datasheets forbid it, so the drivers still may not."""
    panel = bench.plug(text(16, 2)[1])
    bench.sleep(0.05)
    for word in (function, function, 0x0C, 0x01, 0x80 | address, DATA | ord("a")):
        panel.send(word)
        bench.sleep(0.005)
    assert [row.rstrip() for row in panel.codes()] == rows
    expect(panel, "address-out-of-range")


@pytest.fixture
def mono(by_hand):
    panel = by_hand.plug(MONO.but(power=17))
    drive(by_hand, "0 17=1", 0.002, "0 25=1", 0.01)
    panel.tolerated = {"power-up-late"}
    panel.send(0x25, 0x81, 27, 0x2F)
    for page in range(9):
        panel.send(0xB0 | page, 0x10, 0x00, *[DATA | 0x55] * 132)
    return panel


@pytest.mark.parametrize("words, visible", [
    ([0xAF], True), ([], False), ([0xAF, 0x2E], False), ([0xAF, 0xA3], False),
    ([0xAF, 0x81, 24], False),
])
def test_st7567_glass_needs_power_voltage_and_bias(mono, words, visible):
    mono.send(0xE3, *words)
    assert is_blank(mono) != visible


@pytest.mark.parametrize("words, violation", [
    ([0xFF], "forbidden-command"), ([0xAC], "undefined-command"), ([0xF8, 2], "bad-parameter"),
    ([0x81, DATA | 1], "missing-parameter"), ([0xB9, DATA], "address-out-of-range"),
    ([0x18, 0x03, DATA, DATA], "address-out-of-range"),
])
def test_st7567_names_bad_commands(mono, words, violation):
    mono.send(0xB0, 0x10, 0x00, *words)
    expect(mono, violation, "power-up-late")


def test_a_violation_names_the_rule_the_time_and_the_bytes(bench, mono):
    before = nanoseconds(bench.batch(clock())[0])
    mono.send(0x40, 0x41, 0x42, 0x43, 0x44, 0xB0, 0x10, 0x00, DATA | 0x7F, 0xAC, 0xB1, DATA | 2, 0xAC)
    after = nanoseconds(bench.batch(clock())[0])
    expect(mono, "undefined-command", "power-up-late")
    (line,) = mono.complaints({"power-up-late"})
    found = re.fullmatch(r"panel0: undefined-command, 2 times, first at (\d+) ns: (.*)", line)
    assert before < int(found[1]) < after and found[2] == "c42 c43 c44 cb0 c10 c00 d7f cac ! cb1 d02 cac"


@pytest.mark.parametrize("wait, violations", [(0.26, []), (0.24, ["power-down-order"])])
def test_st7567_must_discharge_before_the_supply_goes(bench, mono, wait, violations):
    with bench.opened(f"{DEBUGFS}/control", os.O_WRONLY) as fd:
        bench.batch(write(fd, f"send {mono.name} ae a5".encode()), sleep(wait),
                    write(fd, b"drive 0 17=0 25=0"))
    expect(mono, "power-up-late", *violations)


@pytest.mark.parametrize("words, violation", [
    ([0x2A, DATA, DATA, DATA, DATA | 95], "extra-parameter"),
    ([0x2A, DATA, DATA | 98], "bad-parameter"),
    ([0x2B, DATA, 0x2C], "missing-parameter"),
    ([0x2A, DATA, DATA, 0x2B, DATA, DATA, 0x2C, *[DATA] * 4], "window-overrun"),
    ([0x2C, DATA, 0x28], "half-pixel"),
    ([0x29], "display-on-over-noise"),
    ([0x11, 0x28], "write-while-busy"),
    ([0xE2], "forbidden-command"), ([0x23], "forbidden-command"), ([0x51], "undefined-command"),
    ([0x0A], "serial-read"), ([0xE0, DATA | 0x20], "forbidden-command"), ([0xE3], "otp-not-open"),
    ([0xD7, DATA | 0xDF, 0xC0, DATA | 148, DATA], "drive-setting-lost"),
])
def test_st7628_names_bad_commands(bench, words, violation):
    panel = bench.plug(COLOUR.but(reset=None))
    bench.sleep(0.21)
    panel.send(*words)
    expect(panel, violation)


@pytest.mark.parametrize("command, taken", [(0x11, 1), (0x01, 0)])
def test_st7628_takes_a_command_right_after_sleep_out_but_not_after_a_reset(bench, command, taken):
    """As the displays do that the Nokia 1600's libraries drive. Our drivers must still wait."""
    panel = bench.plug(COLOUR.but(reset=None))
    bench.sleep(0.21)
    panel.send(command, 0x21)
    assert panel["inverse"] == taken
    expect(panel, "write-while-busy")


@pytest.mark.parametrize("steps, violation", [
    (["0 24=0", "0 17=1", "0 24=1", "0 17=0", "0 24=0"], None),
    (["0 24=1", "0 24=0"], "high-while-unpowered"),
    (["0 17=1", "0 24=1", "0 17=0", 0.002], "high-while-unpowered"),
    (["0 17=1", "0 24=1", "0 17=0", "0 17=1"], "high-while-unpowered"),
])
def test_an_unpowered_chip_takes_no_high_level(by_hand, steps, violation):
    panel = by_hand.plug(COLOUR.but(power=17))
    drive(by_hand, *steps)
    expect(panel, *filter(None, [violation]))


def test_ram_starts_as_noise(bench):
    assert len(set(bytes.fromhex(bench.plug(MONO).state()["ram"]))) > 200
    assert len(set(bytes.fromhex(bench.plug(SPLIT).state()["cgram"]))) > 40
