# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl wiring and the manual's pictures, against the simulator's own description of each board."""
import re
from typing import NamedTuple

import pytest

from rig.host import ROOT
from rig.wiring.known_boards import BACKPACKS, BOARDS
from system.test_doctor import pi  # noqa: F401

pytestmark = pytest.mark.only_on("6.12")
# The physical pin of GPIO 0 to 27.
POSITIONS = [27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13]
RAILS = {"3.3 V": [1, 17], "5 V": [2, 4], "ground": [6, 9, 14, 20, 25, 30, 34, 39]}
BUS_PINS = {"spi": {"mosi": 10, "sclk": 11, "cs": 8}, "i2c": {"sda": 2, "scl": 3}, "6800": {}}
BUS_PINS["spi3"] = BUS_PINS["spi"]
# The simulator's names for the pins that have other labels. On SPI, an ST7567 has its data on D7 and its clock on D6.
SIGNALS = {"rs": "a0", "rst": "reset", "rstb": "reset", "csb": "cs", "/cs": "cs", "si": "mosi", "clk": "sclk"}
ON_SPI = {"scl": "sclk", "sda": "mosi", "/res": "reset", "d7": "mosi", "d6": "sclk"}
HATS = "adafruit-plate|dot3k|dothat|gfx-hat"


class Wire(NamedTuple):
    number: str
    name: str
    position: str
    function: str
    remark: str


def table(output):
    """Also checks the layout, and that the header and the table agree."""
    assert output.startswith("Check the voltages") and max(map(len, output.splitlines())) < 80, output
    header, rows = re.search(r"\[brackets\]\.\n\n(.*?)\n\nDisplay's pin.*?\n(.*?)(?:\n\n|\n?\Z)", output, re.S).groups()
    wires = [Wire(*(row[start:end].strip() for start, end in ((0, 2), (3, 22), (22, 30), (30, 41), (41, 80))))
             for row in rows.splitlines()]
    for wire in wires:
        if wire.function.startswith("GPIO"):
            assert int(wire.position) == POSITIONS[int(wire.function.split()[1])]
    for rail, positions in RAILS.items():
        used = [int(wire.position) for wire in wires if wire.function == rail]
        assert used == (positions[:len(used)] if len(used) <= len(positions) else positions[:1] * len(used))
    assert len(header.splitlines()) == 20
    assert set(re.findall(r"\[ ?(\d+)\]", header)) == {wire.position for wire in wires} - {"-"}
    return wires


def gpios(output):
    return {wire.name: int(wire.function.split()[1]) for wire in table(output) if wire.function.startswith("GPIO")}


def wiring_of_all(bench, lines):
    output = bench.sh(f"for line in {' '.join(lines)}; do lcdctl wiring $line || exit; echo @@; done")
    return dict(zip(lines, output.split("@@\n")[:-1], strict=True))


@pytest.fixture
def boot(pi):  # noqa: F811
    pi.put("/boot/firmware/config.txt", "dtoverlay=missing\ndtoverlay=st7066u,pin_rs=4\ndtparam=pin_en=5\n")
    return pi


@pytest.fixture
def no_config(pi):  # noqa: F811
    return pi


def test_each_board_has_the_simulators_pins_and_a_safe_supply(no_config):
    for line, output in wiring_of_all(no_config, [*BOARDS, *BACKPACKS]).items():
        bus, settings = (BOARDS[line].bus, BOARDS[line].settings) if line in BOARDS else ("i2c", {})
        names = SIGNALS | (ON_SPI if bus.startswith("spi") else {})
        found = {names.get(word := name.split()[0].lower(), word): gpio for name, gpio in gpios(output).items()}
        assert found == BUS_PINS[bus] | {name: gpio for name, gpio in settings.items()
                                         if re.fullmatch(r"a0|e|reset|d\d", name)}, line

        wires = table(output)
        supplies = {wire.function for wire in wires if re.match("VDD|VCC", wire.name)}
        shifted = {"level shifter" in wire.remark for wire in wires if wire.function.startswith("GPIO")}
        if re.search(HATS, line):
            assert "plugs onto" in output and (supplies, shifted) == (set(), {False}), line
        elif re.search("^st7066u|=5000|^aip31068,rgb$", line):
            assert (supplies, shifted) == ({"5 V"}, {True}), line
        elif line.startswith("st7628"):
            assert "2.8 V" in output and (supplies, shifted) == ({"-"}, {True}), line
        else:
            assert (supplies, shifted) == ({"3.3 V"}, {False}), line
        assert any(wire.number for wire in wires) == (line == "st7567" or "st7628" in line or bus == "6800"), line
        assert ("repeater" in output) == line.startswith("st7032"), line


def test_parameters_count(boot):
    text = {"RS": 20, "E": 21, "D4": 6, "D5": 13, "D6": 19, "D7": 26}
    parallel = {"A0": 24, **{f"D{bit}": gpio for bit, gpio in enumerate((4, 5, 9, 16, 17, 18, 22, 23))}}
    cases = {
        "st7066u": text,
        "st7066u,8bit,pin_d1=22,pin_rw=23": text | {"D0": 4, "D1": 22, "D2": 27, "D3": 5, "R/W": 23},
        "st7066u,pin_en2=16,pin_bl=18": text | {"E2": 16, "Transistor base": 18},
        "st7066u,backlight-pwm": text | {"Transistor base": 12},
        "st7066u-i2c,pin_rs=5,pin_bl=7": {"SDA": 2, "SCL": 3},
        "st7032,i2c0,reset-gpio=4": {"SDA": 0, "SCL": 1, "RESET": 4},
        "st7628,3wire,spi0-1,backlight-gpio=13": {"SI": 10, "SCL": 11, "/CS": 7, "RST": 25, "Transistor base": 13},
        "st7567-parallel,cs-gpio=6": parallel | {"/RD": 7, "/WR": 27, "RSTB": 25, "CSB": 6},
        "st7628-parallel,6800,rw-gpio=6": parallel | {"E_RD": 7, "RW_WR": 6, "RST": 25, "/CS": 8},
        "st7567,gfx-hat,rgb": {"MOSI": 10, "SCLK": 11, "CS": 8, "A0": 6, "RST": 5, "SDA": 2, "SCL": 3},
    }
    assert {line: gpios(output) for line, output in wiring_of_all(boot, cases).items()} == cases


def test_the_straps_and_the_pin_numbers_follow_the_line(no_config):
    straps = {"st7567": ["ground", "ground"], "st7567-parallel": ["3.3 V", "ground"],
              "st7567-parallel,6800": ["3.3 V", "3.3 V"]}
    for line, output in wiring_of_all(no_config, straps).items():
        assert [wire.function for wire in table(output) if wire.name in ("PSB", "C86")] == straps[line]
    others = ["st7066u,pin_en2=16", "st7567,chip=st7567s", "st7567-parallel,dogm128", "st7567-i2c", "st7628,generic"]
    for line, output in wiring_of_all(no_config, others).items():
        assert not any(wire.number for wire in table(output)), line
    assert "both directions" in " ".join(no_config.sh("lcdctl wiring st7066u,pin_rw=4,read").split())


def test_a_bus_from_config_txt(boot):
    boot.put("/boot/firmware/config.txt", "dtoverlay=spi1-1cs,cs0_pin=26\n")
    assert gpios(boot.sh("lcdctl wiring st7036,spi1-0")) == {"SI": 20, "CLK": 21, "CSB": 26, "RS": 24, "RESET": 25}


def test_with_no_line_it_shows_config_txt(boot):
    boot.put("/boot/firmware/config.txt", "dtoverlay=missing\ndtoverlay=st7066u,pin_rs=4\ndtparam=pin_en=5\n"
                                          "[pi5]\ndtoverlay=st7628\n[all]\n[gpio4=1]\ndtoverlay=st7066u-i2c\n")
    assert [gpios(each) for each in re.split("(?=Check the voltages)", boot.sh("lcdctl wiring"))[1:]] == [
        {"RS": 4, "E": 5, "D4": 6, "D5": 13, "D6": 19, "D7": 26}, {"SDA": 2, "SCL": 3}]
    for prepare, message in (("echo dtparam=spi=on >", "declares no display"), ("rm", "has no config.txt")):
        status, output = boot.run(f"{prepare} /boot/firmware/config.txt; lcdctl wiring")
        assert status == 1 and message in output


def test_a_bad_line_is_explained(boot):
    for line, message in {
        "''": "not the overlay of a display", "dac": "not the overlay of a display",
        "st7567-spi": "st7567-spi.dtbo is missing", "st7567,rotation=90": "no parameter 'rotation'",
        "st7567,dc-gpio=x": "'x' is not a valid value", "st7567,spi1-0": "put dtoverlay=spi1-1cs",
        "st7066u,pin_rs=38": "not on the header", "st7066u,pin_rs=-1": "not on the header",
        "st7066u,pin_bl=20": "GPIO 20 is used twice", "'st7066u\ndtparam=8bit'": "line break",
    }.items():
        status, output = boot.run(f"lcdctl wiring {line}")
        assert status in (1, 2) and message in output and "Pi pin" not in output, line


def test_the_pictures_agree_with_the_command(no_config):
    pictures = [path.read_text() for path in (ROOT / "Documentation/wiring").glob("*.svg")
                if path.stem not in ("buttons", "knob")]
    assert len(pictures) == 9
    for picture in pictures:
        line = re.search(r">dtoverlay=(\S+)<", picture)[1]
        drawn = re.findall(r"<title>Pin (\d+) to (\d*) (.*?)</title>", picture)
        assert sorted(drawn) == sorted((wire.position, wire.number, wire.name)
                                       for wire in table(no_config.sh(f"lcdctl wiring {line}")) if wire.position != "-")
