# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl's sizes, fonts, colours and bars, and text that keeps coming."""
import pytest
from PIL import Image, ImageChops

from rig.booting.agent import write
from support.lcdctl import cell, fails, looks_like, running
from support.pictures import is_blank, show_something
from support.setups import COLOUR, MONO, ONE_OF_EACH, backpack, text

pytestmark = pytest.mark.only_on("6.12")
SEGMENTS = dict(zip("0123456789-", "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg g".split()))
# Six rows high: an "i" of one dot, and a "W" that is a block of 5x4.
BDF = """STARTFONT 2.1
FONT test
SIZE 6 72 72
FONTBOUNDINGBOX 5 6 0 -1
STARTPROPERTIES 5
PIXEL_SIZE 6
FONT_ASCENT 5
FONT_DESCENT 1
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 2
""" + "".join(f"STARTCHAR {ch}\nENCODING {ord(ch)}\nSWIDTH 500 0\nDWIDTH {width + 1} 0\nBBX {width} {len(rows)} 0 0\n"
              f"BITMAP\n{chr(10).join(rows)}\nENDCHAR\n" for ch, width, rows in (("W", 5, ["F8"] * 4), ("i", 1, ["80"]))
              ) + "ENDFONT\n"


@pytest.mark.parametrize("scale", [2, 3, 8])
def test_scale_enlarges_each_dot(bench, scale):
    lcd = bench.add("st7567", MONO)
    bench.sh("lcdctl text Aé")
    small = lcd.panel.glass().crop((0, 0, 12, 8))
    bench.sh(f"lcdctl text --scale {scale} Aé")
    expected = Image.new("RGB", (128, 64))
    expected.paste(small.resize((12 * scale, 8 * scale), Image.Resampling.NEAREST))
    assert lcd.panel.glass() == expected


@pytest.mark.parametrize("rom", ["0a", "a02"])
@pytest.mark.parametrize("rows", [2, 4])
def test_big_digits_have_their_segments(bench, rows, rom):
    lcd = bench.add(*text(20, rows, f"rom={rom}", rom={"0a": 0, "a02": 2}[rom]))
    middle, bottom = {2: (7, 15), 4: (13, 25)}[rows]
    upper, lower = middle // 2 + 1, (middle + bottom) // 2
    places = {"a": (7, 0), "b": (12, upper), "c": (12, lower), "d": (7, bottom), "e": (2, lower), "f": (2, upper),
              "g": (7, middle)}
    for digits in ("01234", "56789", "-8"):
        bench.sh(f"lcdctl text --scale {rows} -- {digits}")
        glass = lcd.panel.glass()
        assert ["".join(name for name, (x, y) in places.items() if glass.getpixel((20 * at + x, y))[0])
                for at in range(len(digits))] == [SEGMENTS[digit] for digit in digits]


def test_a_clock_fits_in_16_columns(bench):
    lcd = bench.add(*text(16, 2))
    bench.sh("lcdctl text --fit 20:38")
    assert cell(lcd, 14, 1) == [31] * 8 and any(cell(lcd, 7, 0)) and not any(cell(lcd, 15, 1))
    bench.sh("lcdctl text --fit 20:38:00")
    assert lcd.rows() == ["20:38:00", ""]
    bench.sh("lcdctl text -s 2 1°C")
    assert [row[3:] for row in lcd.rows()] == ["\xdf", " C"]


@pytest.mark.parametrize("options, words, scale, top", [
    ("", "12:34", 4, 16), ("", "1", 8, 0), ("--wrap", "three short words", 2, 8), ("--row 5", "1", 3, 0),
    ("", "x" * 30, 1, 28)])
def test_fit_takes_the_largest_scale(bench, options, words, scale, top):
    lcd = bench.add("st7567", MONO)
    bench.sh(f"lcdctl text {options} --scale {scale} {words}")
    expected = ImageChops.offset(lcd.panel.glass(), 0, top)
    bench.sh(f"lcdctl clear; lcdctl text {options} --fit {words}")
    assert lcd.panel.glass() == expected and expected.getbbox()


@pytest.mark.parametrize("options, box", [
    ("iiW", (0, 1, 9, 5)), ("--size 13 iiW", (0, 2, 18, 10)), ("--align right W", (122, 1, 127, 5)),
    ("--row 2 --column 1 --width 2 WWW", (6, 17, 17, 21)), ("--fit WWWW", (0, 22, 115, 42)),
    ("--wrap --width 1 WW", (0, 1, 5, 11))])
def test_a_bitmap_font(bench, options, box):
    lcd = bench.add("st7567", MONO)
    bench.put("/root/test.bdf", BDF)
    bench.sh(f"lcdctl text --font test.bdf {options}")
    assert lcd.panel.glass().getbbox() == box


@pytest.mark.only_on("6.12")
def test_a_bitmap_font_as_small_editors_save_it(bench):
    lcd = bench.add("st7567", MONO)
    for content in (BDF.replace("CHARS 2\n", ""), "\ufeff" + BDF.replace("\n", "\r\n")):
        bench.put("/root/test.bdf", content)
        bench.sh("lcdctl clear; lcdctl text --font test.bdf iiW")
        assert lcd.panel.glass().getbbox() == (0, 1, 9, 5)


def test_colours(bench):
    lcd = bench.add("st7628", COLOUR)
    bench.sh("lcdctl clear --background 00f; lcdctl text --row 1 --width 1 --color yellow --background '#FF0000' L")
    assert sorted(lcd.panel.glass().getcolors()) == [(11, (255, 255, 0)), (37, (255, 0, 0)), (6096, (0, 0, 255))]


def test_a_bright_background_reverses_mono_text(bench):
    lcd = bench.add("st7567", MONO)
    bench.sh("lcdctl text --width 1 --color navy --background yellow L")
    assert cell(lcd, 0, 0) == [15] * 6 + [0, 31]
    bench.sh("lcdctl clear; lcdctl text --row 1 --color black --background white Title")
    assert lcd.panel.glass().getbbox() == (0, 8, 128, 16)


def test_wrong_sizes_and_colours_change_nothing(bench):
    lcd, mono = bench.add(*text(16, 2)), bench.add("st7567", MONO)
    shown = [show_something(lcd), show_something(mono)]
    for command, message in [
            ("-p lcd0 text -s 4 1", "rows"), ("-p lcd0 text --size 9 1", "own font"), ("text --fit -s 2 1", "one of"),
            ("-p fb0 text --font /none 1", "No such file"), ("-p fb0 text --font /init 1", "not a TrueType"),
            ("-p fb0 text --size 9 1", "no font is installed"), ("-p fb0 text --color reed 1", "not a colour"),
            ("-p fb0 text -f words", "no text"),
            *((f"-p fb0 bar {value}", "0 to 100") for value in ("inf", "nan", "x"))]:
        assert message in fails(bench, f"lcdctl {command}")
    assert all(still() for still in shown)


@pytest.mark.parametrize("chip", ONE_OF_EACH)
def test_a_bar_is_exact_to_a_column(bench, chip):
    lcd = bench.add(*ONE_OF_EACH[chip])
    left, room, outline = (10, 20, set()) if lcd.is_text else (13, 22, {12, 35})
    bench.sh("lcdctl text kept")
    above = lcd.panel.glass().crop((0, 0, 80, 8))
    for dots in (room + 2, room, *range(7, -2, -1)):
        bench.sh(f"lcdctl bar --row 1 --column 2 --width 4 {100 * (dots - 0.4) / room:.2f}%")
        glass = lcd.panel.glass()
        assert {x for x in range(glass.width) if glass.getpixel((x, 10))[0]} == {
            *outline, *range(left, left + min(dots, room))}
    assert glass.crop((0, 0, 80, 8)) == above


def follow(bench, options):
    bench.sh("rm -f pipe; mkfifo pipe")
    fd = bench.keep_open("/root/pipe")

    def send(data):
        bench.batch(write(fd, data))
        bench.sleep(0.5)

    return running(bench, f"exec lcdctl text --follow {options} <pipe"), send


def test_following_scrolls_the_whole_screen(bench):
    lcd = bench.add(*text(8, 2))
    program, send = follow(bench, "--wrap")
    with program:
        for data, rows in [(b"\xef\xbb\xbfone\r", ["one", ""]), (b"\ntwo\xc2", ["one", ""]),
                           (b"\xb0\n", ["one", "two\xdf"]), (b"3\n", ["two\xdf", "3"]),
                           (b"a long line that is cut\n", ["a long", "line"])]:
            send(data)
            assert lcd.rows() == rows


@pytest.mark.parametrize("chip", ["st7066u", "st7628"])
def test_following_replaces_a_field(bench, chip):
    lcd = bench.add(*ONE_OF_EACH[chip])
    bench.sh("lcdctl text kept; printf 'two rows\\nend' | lcdctl text -f -w --column 6 --width 4 --align right")
    assert looks_like(bench, lcd, "kept   end")


def test_a_repeated_line_does_not_restart_its_marquee(bench):
    lcd = bench.add(*text(8, 2))
    seen = bench.sh("for i in 1 2 3 4; do echo 0123456789; sleep 2; done | lcdctl text -f -m -d 2000 --row 0 & "
                    "sleep 1; for i in 1 2 3; do head -n 1 /dev/lcd0; sleep 2; done; wait").split()
    assert seen == ["01234567", "12345678", "23456789"] and lcd.rows()[0] == "01234567"


@pytest.mark.only_on("6.12")
def test_following_takes_flat_memory(smp):
    lcd = smp.add(*text(16, 2))
    smp.sh("{ seq 50000; head -c 3000000 /dev/zero | tr '\\0' x; } | (ulimit -d 1024; lcdctl text -f)")
    assert lcd.rows() == ["50000", "x" * 16]


def test_following_outlasts_a_bus_error(bench):
    lcd = bench.add("st7066u-i2c", backpack())
    program, send = follow(bench, "--row 0")
    with program:
        bench.control("host", fail_skip=0, fail_count=2)
        send(b"lost\n")
        send(b"found\n")
        assert lcd.rows()[0] == "found"


def test_clearing_a_field(bench):
    lcd = bench.add(*text(16, 2))
    bench.sh("lcdctl text abcdef; lcdctl clear --col 1 --width 2")
    assert lcd.rows()[0] == "a  def"
    bench.sh("lcdctl clear --row 0")
    assert is_blank(lcd.panel)
