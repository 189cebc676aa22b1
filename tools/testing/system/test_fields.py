# SPDX-License-Identifier: GPL-2.0-only
"""One screen and several writers: positions on /dev/lcd0, lcdctl's fields, and labels."""
import errno
import os
import re

import pytest
from PIL import ImageChops

from rig.booting.agent import SCRATCH, Call, write
from support.pictures import noise_for
from support.setups import GRAPHIC, backpack, text

DOTS = "." * 20


@pytest.fixture
def lcd(bench):
    device = bench.add(*text(20, 4))
    device.send("\n".join([DOTS] * 4).encode())
    return device


def seek(fd, offset, whence=os.SEEK_SET):
    return Call("lseek", (fd, offset, whence))


def test_an_idle_opener_wipes_nothing(bench, lcd):
    bench.sh("sleep 2 >/dev/lcd0 & sleep 1; echo hello >/dev/lcd0; wait")
    assert lcd.rows() == ["hello", "", "", ""]


@pytest.mark.parametrize("commands, rows", [
    ("lcdctl text Hello World", ["Hello World", "more", "", ""]),
    ("lcdctl text ''", ["more", "", "", ""]),
    ("lcdctl clear; lcdctl text --row 0 Hello World", ["Hello World", "more", "", ""]),
    ("echo one > /dev/lcd0; lcdctl text --row 2 field", ["one", "", "field", "more"]),
    ("echo one > /dev/lcd0; lcdctl text --row 3 field", ["", "", "field", "more"]),
    ("printf 'some ' > /dev/lcd0; lcdctl text --row 2 field", ["some more", "", "field", ""]),
    (r"printf '\fHello' > /dev/lcd", ["Hello", "more", "", ""])])
def test_an_appended_line_follows_all_that_is_shown(bench, lcd, commands, rows):
    bench.sh(f"{commands}; echo more >> /dev/lcd0")
    assert lcd.rows() == rows


@pytest.mark.parametrize("steps, row", [
    ([(b"caf\xe9", 0), "fsync"], "caféEFGH"), ([(b"\xe9", 3), (b"x", 3)], "ABCxEFGH"),
    ([(b"\xe9", 3)], "ABCéEFGH"), ([3, (b"\xe9",), 3, (b"x",)], "ABCxEFGH"),
    ([3, (b"\xe9",), "fsync", (b"x",)], "ABCéxFGH"), ([(b"\xe9",), "fsync"], "ABCDEFGHé"),
    ([3, (b"\xc3",), (b"\xa9",)], "ABCéEFGH")])
def test_a_last_byte_of_latin_1_is_not_held_back(bench, lcd, steps, row):
    """A step is a write, a seek or an fsync."""
    lcd.send(b"ABCDEFGH")
    fd = bench.keep_open(lcd.node, os.O_WRONLY)
    bench.batch(*(Call("fsync", (fd,)) if step == "fsync" else seek(fd, step) if isinstance(step, int) else
                  write(fd, *step) for step in steps))
    assert bench.text(lcd.node).split()[0] == row


def test_fsync_shows_a_truncation(bench, lcd):
    bench.call("fsync", bench.keep_open(lcd.node, os.O_WRONLY | os.O_TRUNC))
    assert lcd.rows() == [""] * 4


def test_seeking_back_to_the_start(bench, lcd):
    """As Python does for open(..., "w"), seek(0) and flush()."""
    fd = bench.keep_open(lcd.node, os.O_WRONLY | os.O_TRUNC)
    bench.batch(seek(fd, 0, os.SEEK_CUR), *(call for n in range(3) for call in (seek(fd, 0), write(fd, b"T=%d" % n))),
                Call("fsync", (fd,)))
    assert lcd.rows() == ["T=2", "", "", ""]


def test_positions_count_characters_and_are_each_openers_own(bench, lcd):
    one, other = (bench.keep_open(lcd.node, os.O_WRONLY) for _ in range(2))
    replies = bench.batch(seek(one, 18), write(one, "°→ä".encode()), write(other, b"\x1b[2J\fmid\n", 45),
                          write(one, b"!"), seek(one, 0, os.SEEK_CUR), write(other, b"stream"),
                          Call("fsync", (one,)))
    assert replies[1][0] == 7 and replies[4][0] == 22
    assert lcd.rows() == [DOTS[:18] + "\xdf\x7e", "\xe1!" + DOTS[2:], ".....mid", DOTS]


def test_a_newline_after_a_full_row(bench, lcd):
    fd = bench.keep_open(lcd.node, os.O_WRONLY)
    bench.batch(seek(fd, 0), write(fd, b"x" * 20), write(fd, b"\n"), seek(fd, 60), write(fd, b"y" * 20),
                write(fd, b"\n"), write(fd, b"z" * 20, 20), write(fd, b"\n", 40), Call("fsync", (fd,)))
    assert lcd.rows() == ["x" * 20, "z" * 20, "", "y" * 20]


def test_dd_seeks(bench, lcd):
    bench.sh("printf dd | dd of=/dev/lcd0 bs=1 seek=25 conv=notrunc")
    assert lcd.rows() == [DOTS, ".....dd" + DOTS[7:], DOTS, DOTS]


def test_past_the_screen(bench, lcd):
    fd = bench.keep_open(lcd.node, os.O_WRONLY)
    results = bench.attempt(write(fd, "abЖ".encode(), 78), write(fd, b"x", 80), write(fd, b"x", 81), seek(fd, -1),
                            Call("fsync", (fd,)))
    assert [result for result, _ in results] == [2, -errno.ENOSPC, -errno.EINVAL, -errno.EINVAL, 0]
    assert lcd.rows() == [DOTS] * 3 + [DOTS[2:] + "ab"]


@pytest.mark.parametrize("flags, call", [(os.O_APPEND, (0, os.SEEK_SET)), (0, (0, os.SEEK_END)), (0, (0, os.SEEK_CUR))])
def test_what_is_no_seek_goes_on_with_the_stream(bench, lcd, flags, call):
    fd = bench.keep_open(lcd.node, os.O_RDWR | flags)
    bench.call("read", fd, SCRATCH, 5)
    bench.batch(seek(fd, *call), write(fd, b"\nmore"), Call("fsync", (fd,)))
    assert lcd.rows() == [DOTS] * 3 + ["more"]


@pytest.mark.parametrize("arguments, rows", [
    ("--row 1 hello", {1: "hello"}),
    ("--row 3 --column 14 --width 4 --align right 7", {3: DOTS[:14] + "   7.."}),
    ("--row 0 --column 2 --width 7 --align center abc", {0: "..  abc  " + DOTS[9:]}),
    ("--row 2 --column 17 a text that is cut", {2: DOTS[:17] + "a t"}),
    ("--row 1 --width 3 'one\ntwo'", {1: "one" + DOTS[3:]}),
    ("--row 1 --width 2 ''", {1: "  " + DOTS[2:]}),
    ("--row 1 --column 5 --width 6 --wrap the quick", {1: ".....the   " + DOTS[11:], 2: ".....quick " + DOTS[11:]}),
    ("--row 0 --width 3 ガギ", {0: "\xb6\xde\xb7" + DOTS[3:]}),
    ("--align right hi", {0: " " * 18 + "hi", 1: "", 2: "", 3: ""}),
])
def test_a_field(bench, lcd, arguments, rows):
    bench.sh(f"lcdctl text {arguments}")
    assert lcd.rows() == [rows.get(row, DOTS) for row in range(4)]


@pytest.mark.parametrize("arguments, message", [
    ("--row 4", "--row must be 0 to 3"), ("--column 20", "--column must be 0 to 19"),
    ("--column 15 --width 6", "--width must be 1 to 5"), ("--align middle", "left, center or right")])
def test_a_field_off_the_screen(bench, lcd, arguments, message):
    status, output = bench.run(f"lcdctl text {arguments} x")
    assert status == 2 and message in output and lcd.rows() == [DOTS] * 4


def test_a_marquee_beside_a_clock(bench, lcd):
    seen = bench.sh("lcdctl text --row 0 --width 8 -n 1 -d 2000 0123456789 & sleep 1; for i in 1 2 3; do "
                    "lcdctl text --row 1 12:0$i; head -n 2 /dev/lcd0; sleep 2; done; wait").splitlines()
    assert seen == [row for n in range(3) for row in ("0123456789"[n:n + 8] + DOTS[8:], f"12:0{n + 1}")]


@pytest.mark.parametrize("line", ["st7567", "st7567,bpp=1", "st7628"])
def test_a_field_on_a_graphic_panel(bench, line):
    lcd = bench.add(line, GRAPHIC[line[:6]])
    bench.sh("lcdctl text '\n\n    ab'")
    expected, box = noise_for(lcd), (18, 16, 42, 24)
    expected.paste(lcd.panel.glass().crop(box), box)
    lcd.draw(noise_for(lcd))
    bench.sh("lcdctl text --row 2 --column 3 --width 4 --align center ab")
    assert not ImageChops.difference(lcd.panel.glass(), expected).getbbox()


def four_writers(rounds, field):
    return "".join(f"(for n in $(seq {rounds}); do lcdctl text {field.format(n)} $(printf %04d $n $n $n $n $n) || "
                   f"echo lost; done) &\n" for n in range(4)) + "wait"


def test_four_writers_lose_nothing_and_show_no_half_field(smp):
    lcd = smp.add(*text(20, 4))
    lcd.send(b"\n".join([b"0" * 20] * 4))
    lcd.panel.clear()
    assert smp.sh(four_writers(25, "--row {}")) == "" and lcd.rows() == ["0025" * 5] * 4

    # Each row holds one number five times, so its last digits are written in whole rounds of five.
    written, address = {}, 0
    for word in lcd.panel.log():
        if word & 0x100:
            written.setdefault(address, []).append(word)
        address = address + 1 if word & 0x100 else word & 0x7F
    for start in (0x00, 0x40, 0x14, 0x54):
        assert len({tuple(written[start + column]) for column in range(3, 20, 4)}) == 1


def test_four_writers_share_a_row_of_a_graphic_panel(smp):
    lcd = smp.add("st7567,bpp=1", GRAPHIC["st7567"])
    smp.sh("lcdctl text 0015001500150015")
    expected = lcd.panel.glass()
    assert smp.sh("lcdctl clear; " + four_writers(15, "--row 0 --width 4 --column $((4 * {}))")) == ""
    assert lcd.panel.glass() == expected


@pytest.mark.parametrize("order", [1, -1])
def test_a_label_does_not_depend_on_the_order(bench, order):
    panels = {label: bench.add(f"st7066u-i2c,addr={address},label={label}", backpack(address))
              for label, address in [("desk", 0x27), ("lcd0", 0x26)][::order]}
    bench.sh("lcdctl -p desk text one; lcdctl -p lcd0 text two")
    assert (panels["desk"].rows()[0], panels["lcd0"].rows()[0]) == ("one", "two")
    assert re.search(r"st7066u-i2c@27 \(desk\)", bench.sh("lcdctl list"))
