# SPDX-License-Identifier: GPL-2.0-only
"""Every property at zero, at its limits, past them and absent: a working panel, or one line."""
import pytest

from support.pictures import show_something
from support.setups import ALL_BUSES, COLOUR, MONO, SPLIT

TEXT, MONO_SPI, COLOUR_SPI, MONO_8080 = "4bit", "st7567-spi", "st7628-spi", "st7567-8080"
HUGE = 2**32 - 1


def pins(*lines):
    """GPIO lists are filled in by the test, which knows the controller's phandle."""
    return lines


# For each property: the values that are refused, and what the line says. True is an empty one.
WRONG = [
    (TEXT, "data-gpios", [None, pins(6), pins(6, 13, 19, 26, 5)], "must have 4 or 8 lines"),
    (TEXT, "data-gpios", [pins(6, 13, 19, 21)], "must name free lines"),
    (TEXT, "enable-gpios", [None, pins(21, 12, 16)], "must have 1 or 2 lines"),
    (TEXT, "enable-gpios", [pins(21, 12)], "must have 1 line, unless there are 4 rows"),
    (TEXT, "rs-gpios", [None], "must name one line"),
    (TEXT, "backlight-gpios", [pins(20)], "must name a free line"),
    (TEXT, "display-width-chars", [None, 0, 41, HUGE, True], "must be 1 to 40"),
    (TEXT, "display-height-chars", [None, 0, 3, 5], "must be 1, 2 or 4"),
    (TEXT, "sitronix,font-5x11", [True], "needs one row"),
    (TEXT, "sitronix,rom", ["", "a00x", True], "must be 0a, 0b, a02, cyrillic, katakana or ascii"),
    (TEXT, "sitronix,glyph-slots", [9], "must be"),
    (TEXT, "sitronix,banner", [True], "must be a UTF-8 string"),
    (TEXT, "sitronix,exec-time-us", [0, 36, 10001], "must be 37 to 10000"),
    (TEXT, "sitronix,refresh-sec", [86401], "must be 0 to 86400"),
    (MONO_SPI, "reset-gpios", [None], "must name one line"),
    (MONO_SPI, "dc-gpios", [None], "must name one line"),
    (MONO_SPI, "sitronix,three-wire", [True], "this chip needs dc-gpios"),
    (MONO_SPI, "spi-cpha", [True], "must both be absent or both present"),
    (MONO_SPI, "sitronix,width", [0, 7, 133], "must be 8 to 132"),
    (MONO_SPI, "sitronix,height", [0, 65], "must be 8 to 64"),
    (MONO_SPI, "sitronix,x-offset", [5, HUGE], "must be 0 to 4"),
    (MONO_SPI, "sitronix,y-offset", [1], "must be 0 to 0"),
    (MONO_SPI, "rotation", [1, 360], "must be 0, 90, 180 or 270"),
    (MONO_SPI, "sitronix,contrast", [64], "must be 0 to 63"),
    (MONO_SPI, "sitronix,bias", [0, 8], "must be 7 or 9"),
    (MONO_SPI, "sitronix,duty", [0, 64], "must be 33, 49, 53, 55 or 65"),
    (MONO_SPI, "sitronix,duty", [33], "must be more than the 64 rows in use"),
    (MONO_SPI, "sitronix,chip", ["st7920"], "must be st7567, st7567a"),
    ("st7032", "sitronix,supply-millivolt", [0, 3000], "must be 3300 or 5000"),
    ("st7032", "sitronix,contrast", [64], "must be 0 to 63"),
    ("st7036", "display-height-chars", [4], "must be 1, 2 or 3"),
    ("st7036", "sitronix,three-wire", [True], "this chip needs dc-gpios"),
    (MONO_SPI, "sitronix,ratio", [8], "must be 0 to 7"),
    (MONO_SPI, "sitronix,booster", [0, 6], "must be 4 to 5"),
    (MONO_SPI, "sitronix,bits-per-pixel", [0, 24], "must be 1, 8, 16 or 32"),
    (MONO_SPI, "width-mm", [1001], "must be 0 to 1000"),
    (MONO_8080, "data-gpios", [None, pins(4, 5, 9, 16)], "must have 8 lines"),
    (MONO_8080, "wr-gpios", [None], "(8080) or enable-gpios (6800)"),
    (MONO_8080, "dc-gpios", [None], "must name one line"),
    (MONO_8080, "reset-gpios", [None], "must name one line"),
    (COLOUR_SPI, "sitronix,width", [0, 99], "must be 8 to 98"),
    (COLOUR_SPI, "sitronix,height", [0, 71], "must be 8 to 70"),
    (COLOUR_SPI, "sitronix,x-offset", [3], "must be 0 to 2"),
    (COLOUR_SPI, "sitronix,y-offset", [7], "must be 0 to 6"),
    (COLOUR_SPI, "sitronix,contrast", [128], "must be 0 to 127"),
    (COLOUR_SPI, "height-mm", [1001], "must be 0 to 1000"),
    (COLOUR_SPI, "sitronix,bias", [4, 13], "must be 5 to 12"),
    (COLOUR_SPI, "sitronix,booster", [1, 9], "must be 2 to 8"),
    (COLOUR_SPI, "sitronix,init-sequence", [True, bytes(1026)], "must have 1 to 1024 bytes"),
    (COLOUR_SPI, "sitronix,vop-millivolt", [0, 3599, 18001], "must be 3600 to 18000"),
]


def refused(bench, line, properties):
    """The driver's one line. The driver core adds that the probe failed."""
    start = len(bench.news())
    device = bench.declare(line, properties=properties)
    said = [text for text in bench.news()[start:].splitlines()
            if f" {device.name}: " in text and "failed with error" not in text]
    assert not device.bound and len(said) == 1, said
    assert set(bench.lines()) == {"z"}, "no pin is left driven"
    bench.control("unload")
    return said[0]


@pytest.mark.parametrize("bus, name, values, advice", WRONG, ids=[f"{row[0]}-{row[1]}" for row in WRONG])
def test_a_wrong_property_is_named(bench, bus, name, values, advice):
    for value in values:
        if isinstance(value, tuple):
            value = [cell for pin in value for cell in bench.gpio(pin)]
        said = refused(bench, ALL_BUSES[bus][0], {name: value})
        assert name in said and advice in said


@pytest.mark.parametrize("line, message", [
    ("st7066u,display_width=40,display_height=4", "enable-gpios must have 2 lines: 40x4 takes two"),
    ("st7036,display_width=20", "display-width-chars must be 1 to 16"),
    ("st7036,dot3k,supply_mv=5000", "must be 3300"),
    ("st7567,nhd-c12864,booster=5", "sitronix,booster must be 4 to 4"),
    ("st7567,dogm132,bias=9", "sitronix,bias must be 5 or 6"),
    ("st7567,no-reset", "reset-gpios must name one line"),
    ("st7066u,read", "rw-gpios must name one line"),
    ("st7066u,font5x11", "on a 16x1 sitronix,linear"),
    ("st7628,generic,vop_mv=18001", "sitronix,vop-millivolt must be 3600 to 18000"),
])
def test_a_wrong_line_is_explained(bench, line, message):
    assert message in refused(bench, line, {})


@pytest.mark.parametrize("line, wired", [
    ("st7567,width=132,width-mm=0,height-mm=1000,refresh=86400,speed=0", MONO.but(width=132)),
    ("st7567,width=8,height=8,x-offset=124,y-offset=56,refresh=0", MONO.but(width=8, height=8, seg0=124)),
    ("st7567,ratio=0,contrast=0,booster=5", MONO.but(min_mv=3850)),
    ("st7567,ratio=7,contrast=63", MONO.but(max_mv=12000)),
    ("st7628,width=98,height=70,contrast=0", COLOUR.but(width=98, height=70, min_mv=7000)),
    ("st7628,width=8,height=8,x-offset=90,y-offset=62,contrast=127",
     COLOUR.but(width=8, height=8, seg0=90, com0=62, max_mv=12080)),
])
def test_a_graphic_panel_at_the_limits(bench, line, wired):
    assert show_something(bench.add(line, wired))()


@pytest.mark.parametrize("line, wired, shown", [
    ("st7066u,display_width=1,exec_us=10000", SPLIT.but(width=1, split=0), "l"),
    ("st7066u,exec_us=37", SPLIT.but(osc_khz=350), "limits"),
])
def test_a_character_panel_at_the_limits(bench, line, wired, shown):
    device = bench.add(line, wired)
    device.send(b"limits")
    assert device.rows() == [shown]
