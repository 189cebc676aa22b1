# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcd0."""
import errno
import os
import re

import pytest

from rig.booting.agent import Call, sleep, write
from support.setups import SPLIT, backpack, text


@pytest.fixture
def lcd(bench):
    return bench.add(*text(16, 2))


def glyph(device, column, row=0):
    picture = device.panel.glass().crop((5 * column, 8 * row, 5 * column + 5, 8 * row + 8))
    return ["".join("#" if picture.getpixel((x, y))[0] else "." for x in range(5)) for y in range(8)]


def test_the_shell_replaces_continues_and_reads(bench, lcd):
    bench.sh('echo "21.5°C" > /dev/lcd0')
    assert lcd.rows() == ["21.5\xdfC", ""]
    bench.sh("echo two >> /dev/lcd0")
    assert lcd.rows() == ["21.5\xdfC", "two"]
    assert bench.sh("cat /dev/lcd0") == "21.5°C\ntwo\n"
    bench.sh("echo a line that is far too long >> /dev/lcd0")
    assert lcd.rows() == ["two", "a line that is f"]
    bench.sh(r"printf 'x\fnew' >> /dev/lcd0")
    assert lcd.rows() == ["new", ""]
    bench.sh(": > /dev/lcd0")
    assert lcd.rows() == ["", ""]


def test_replacing_sends_only_what_changed(bench, lcd):
    bench.write(lcd.node, "21.5 C\nall is well\n")
    lcd.panel.clear()
    fd = bench.keep_open(lcd.node, os.O_WRONLY | os.O_TRUNC)
    bench.batch(sleep(1), write(fd, b"21.6 C\n"), sleep(0.02), write(fd, b"all is well\n"),
                sleep(0.1))
    assert lcd.panel.log() == [0x83, 0x100 | ord("6")]


def test_tail_scrolls_and_one_row_shows_its_line(bench):
    lcd = bench.add("st7066u", SPLIT)
    pid = bench.sh("echo first > log; tail -f log > /dev/lcd0 & echo $!")
    bench.sleep(2)
    assert lcd.rows() == ["first"]
    bench.sh("echo second >> log; echo and the third >> log; sleep 2")
    assert lcd.rows() == ["and the third"]
    bench.sh(f"kill {pid.strip()}; rm log; sleep 1")


def test_several_openers_decode_apart(bench, lcd):
    one, other = (bench.keep_open(lcd.node, os.O_WRONLY | os.O_APPEND) for _ in range(2))
    bench.batch(write(one, b"a\xc2"), write(other, b"b"), write(one, b"\xb0"), Call("fsync", (one,)))
    assert lcd.rows() == ["ab\xdf", ""]


def test_cat_shows_what_charlcd_wrote(bench, lcd):
    bench.charlcd(b"\x01 21\xdfC \x5c\n", "Żółw")
    assert bench.text(lcd.node) == "\ufffd 21°C ¥\nŻółw"


@pytest.mark.only_on("6.12", "6.12-debug", "7")
def test_fsync_reports_a_bus_error(bench):
    lcd = bench.add("st7066u-i2c", backpack())
    fd = bench.keep_open(lcd.node, os.O_WRONLY)
    bench.control("host", fail_skip=0, fail_count=1)
    bench.batch(write(fd, b"important"), sleep(1))
    assert lcd.rows() == ["important", ""]
    assert [reply[0] for reply in bench.attempt(*[Call("fsync", (fd,))] * 2)] == [-errno.EIO, 0]


@pytest.mark.parametrize("data, shown", [
    (b"\xef\xbb\xbfone\r\ntwo\r\n", [b"one", b"two"]),
    (b"a\tb", [b"a       b", b""]),
    ("a\u0308o\u0308 n\u0303", [b"\xe1\xef \xee", b""]),
    ("“it’s” – 1—2\n−3\u00a0‘x’", [b"\"it's\" - 1-2", b"-3 'x'"]),
    ("5\u00b5s 5\u03bcs", [b"5\xe4s 5\xe4s", b""]),
    (b"\x1b[1;32mOK\x1b[0m done", [b"OK done", b""]),
    (b"21\xb0C gr\xfcn \xe4", [b"21\xdfC gr\xf5n \xe1", b""]),
])
def test_text_as_people_produce_it(bench, lcd, data, shown):
    bench.write(lcd.node, data)
    assert [row.rstrip() for row in lcd.panel.codes()] == shown


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\u0085", "\u2028"])
def test_a_file_however_it_was_saved(bench, lcd, encoding, end):
    bench.put("/root/file", f"\ufeff21°C{end}grün{end}".encode(encoding))
    for command in ("cat file > /dev/lcd0", "lcdctl text < file", "lcdctl text --row 0 --wrap < file"):
        bench.sh(f": > /dev/lcd0; {command}")
        assert lcd.rows() == ["21\xdfC", "gr\xf5n"], command


def test_a_progress_line_stays_in_its_row(bench, lcd):
    bench.sh(r"(echo copying; printf '10%%\r'; printf '\r20%%\r'; printf '100%%\r9%%') > /dev/lcd0")
    assert lcd.rows() == ["copying", "9%"]


@pytest.mark.parametrize("rom, sample, codes", [
    ("0A", "¥→←ｱﾝ°αäΩ÷█ßπ千", "5c7e7fb1dddfe0e1f4fdffe2f7fa"),
    ("0b", "\\~`±³ÇÅÉ¿áø°√∞©", "5c7eb3101f808f909fa0afb2bec2cf"),
    ("0b", "§αβσψωµ", "d2dfe0eff3f4ea"),
    ("a02", "\\~⌂▶▼БЭα∩ЮЯéÿΓГμ", "5c7e7f101f808f909facade9ff9292b5"),
    ("cyrillic", "БЭЮтчяДщАЬаухЁё", "a0afb0bfc0c7e0e64162617978a2b5"),
])
def test_unicode_maps_to_the_rom(bench, rom, sample, codes):
    lcd = bench.add(*text(16, 2, f"rom={rom}"))
    lcd.send(sample.encode())
    assert lcd.panel.codes()[0].rstrip(b" ").hex() == codes and lcd["rom"] == rom.lower()


def test_changing_the_rom_redraws(lcd):
    lcd.send("ü".encode())
    lcd["rom"] = "a02"
    assert lcd.rows()[0] == "\xfc"


def test_each_code_of_the_controller_has_a_character(bench, lcd):
    lcd.send("\uf00a\uf01b\uf05c\uf0df\uf0ff\uefff\uf100".encode())
    with bench.opened(lcd.node) as fd:
        bench.batch(write(fd, "\uf000\uf0df°".encode(), 16), Call("fsync", (fd,)))
    assert lcd.rows() == ["\n\x1b\x5c\xdf\xff??", "\0\xdf\xdf"]


def test_missing_characters_are_drawn(lcd):
    lcd.send("\\~€ÄéłЖ↑".encode())
    assert lcd.panel.codes()[0][:8] == bytes(range(8))
    assert glyph(lcd, 0) == ["#....", "#....", ".#...", "..#..", "...#.", "....#", "....#", "....."]
    assert glyph(lcd, 4) == ["...#.", "..#..", ".###.", "#...#", "####.", "#....", ".###.", "....."]

    lcd.send("▁▂▃▄▅▆▇█▌".encode())
    assert [glyph(lcd, column).count("#####") for column in range(8)] == [*range(1, 9)]
    assert glyph(lcd, 8) == ["###.."] * 8


def test_slots_run_out_gracefully(bench, lcd):
    bench.charlcd("\x1b[LG31f1f1f1f1f1f1f1f;")
    lcd.send("\nąćęłńóś".encode())
    before = lcd.panel.glass().crop((0, 8, 25, 16))
    bench.charlcd("\x1b[HźЖ\x03")
    assert re.fullmatch("z[\0-\7]\3", lcd.rows()[0]) and glyph(lcd, 2) == ["#####"] * 8
    assert lcd.panel.glass().crop((0, 8, 25, 16)) == before and lcd.rows()[1][6] == "s"
