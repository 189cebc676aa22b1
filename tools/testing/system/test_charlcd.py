# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcd."""
import errno
import os
import random

import pytest

from rig.booting.agent import Call, read_at, sleep, write
from rig.booting.guest import DEBUGFS
from support.marks import quick_and_slow
from support.setups import HD44780, SPLIT, backpack, text

ESC = "\x1b[L"
ARROW = "040e1f0404040400"


def cursor(device):
    return [(column, row) for row, cells in enumerate(device.panel.cells())
            for column, cell in enumerate(cells) if "_" in cell]


@pytest.mark.parametrize("stream, shown, column", [
    ("1234567", "1234567", 7),
    ("12345678", "12345678", 8),
    ("123456789\b\b", "1234567", 7),
    (f"12345678{ESC}lX", "1234567X", 8),
    (f"{ESC}x7;{ESC}rX", "        X", 9),
    (f"0123456789abcdef{ESC}x5;{ESC}k", "01234", 5),
    (f"0123456789{ESC}L{ESC}L{ESC}L", "3456789", 7),
    (f"0123456{ESC}R{ESC}R", "  0123456", 9),
    (f"0123456789abcdef{ESC}N{ESC}n", "0123456789abcdef", 15),
    ("0123456789abcdefgh\b", "0123456789abcde", 15),
])
def test_a_split_row_acts_as_one(bench, stream, shown, column):
    device = bench.add("st7066u", SPLIT)
    bench.charlcd(f"{ESC}C{stream}")
    assert device.rows() == [shown] and cursor(device) == [(column, 0)]


def random_stream(generator, columns, rows, length):
    """Every control and escape, kept clear of the differences that the manual lists."""
    x = y = shift = 0
    for _ in range(length):
        kind = generator.choices(["text", "control", "mode", "move", "shift", "goto", "glyph",
                                  "lines", "junk", "init"], [30, 12, 10, 12, 5, 12, 4, 2, 2, 1])[0]
        if kind == "text":
            # No byte of 0x80 to 0xbf follows another, so nothing here is UTF-8.
            codes = [*range(8), *range(14, 27), *range(32, 128), *range(0xC0, 256)]
            data = bytes(generator.choices(codes, k=generator.randint(1, 9)))
            data += generator.choice([b"", b" \xa5"])
            x = x if x >= columns else min(columns, x + len(data))
            yield data
            continue
        if kind == "control":
            token = generator.choice(["\n", "\n", "\r", "\t", "\b", "\f", "\x1b[2J", "\x1b[H"])
            if token == "\b" and x >= columns:
                continue
            x = {"\t": x + (x < columns), "\b": max(x - 1, 0)}.get(token, 0)
            y = {"\n": (y + 1) % rows, "\r": y, "\t": y, "\b": y}.get(token, 0)
            shift = 0 if token in ("\f", "\x1b[2J") else shift
        elif kind == "mode":
            token = ESC + generator.choice("DDDdCCcBb+-Ffk")
        elif kind == "move":
            token = ESC + generator.choice("lr")
            if token[-1] == "l" and x >= columns:
                continue
            x = max(x - 1, 0) if token[-1] == "l" else x + (x < columns)
        elif kind == "shift":
            token = ESC + generator.choice("LR")
            shift += 1 if token[-1] == "L" else -1
        elif kind == "goto":
            parts = generator.choice(["x", "y", "xy", "yx"])
            x = generator.randrange(columns + 4) if "x" in parts else x
            y = generator.randrange(rows) if "y" in parts else y
            token = ESC + "".join(f"{part}{x if part == 'x' else y}" for part in parts) + ";"
        elif kind == "glyph":
            token = f"{ESC}G{generator.randrange(9)}{generator.randbytes(generator.randint(1, 8)).hex()};"
        elif kind == "lines":
            if shift:
                continue
            yield f"{ESC}n".encode()
            token = f"{ESC}N"
        elif kind == "junk":
            token, x, y = generator.choice([f"{ESC}xx;\n", f"{ESC}?\n"]), 0, (y + 1) % rows
        else:
            token, x, y, shift = f"{ESC}I\x1b[H{ESC}-", 0, 0, 0
        yield token.encode()


@pytest.mark.stress
@pytest.mark.no_kasan
@pytest.mark.parametrize("columns, rows", [(16, 2), (20, 4)])
@pytest.mark.parametrize("seed", quick_and_slow([1, 2], [1]))
def test_equal_to_hd44780(bench, scale, columns, rows, seed):
    line, wired = text(columns, rows, "pin_bl=12")
    tokens = [f"{ESC}-{ESC}G{slot}{ARROW};".encode() for slot in range(8)]
    tokens += random_stream(random.Random(seed), columns, rows, scale(160, 3000))
    pieces = [b"".join(tokens[at:at + 8]) for at in range(0, len(tokens), 8)]
    # Too rare for a short stream: a glyph defined when the row is full.
    pieces.append(f"\f{ESC}D{ESC}C{'x' * columns}{ESC}G0{ARROW};".encode())
    seen = []
    for properties in (HD44780, {}):
        panel = bench.add_peer(line, wired, properties).panel
        bench.sleep(5)
        fd = bench.keep_open("/dev/lcd", os.O_WRONLY)
        seen.append([])
        for piece in pieces:
            bench.batch(write(fd, piece), sleep(0.1))
            seen[-1].append((panel.cells(), panel.state()["cgram"], bench.lines()[12], panel.glass()))
        bench.clear_bench()
    for piece, theirs, ours in zip(pieces, *seen):
        assert ours == theirs, piece


@pytest.mark.parametrize("stream, theirs, ours", [
    ("0123456789abcdef\b", ["0123456789abcd f", ""], ["0123456789abcde", ""]),
    (f"0123456789abcdef{ESC}lX", ["0123456789abcdXf", ""], ["0123456789abcdeX", ""]),
    (f"0123456789{ESC}I0123456789", ["012345", ""], ["0123456789", ""]),
    (f"{ESC}y5;text", ["", "text"], ["", ""]),
    (f"{ESC}x39;" + f"{ESC}l" * 24 + f"X{ESC}x99;" + f"{ESC}l" * 40 + "Y",
     [" " * 15 + "X", ""], ["Y" + " " * 14 + "X", ""]),
    ("\x1b[31mred", ["", ""], ["red", ""]),
    ("\xb0C".encode(), ["\xc2\xb0C", ""], ["\xdfC", ""]),
])
def test_the_deliberate_differences(bench, stream, theirs, ours):
    for properties, expected in ((HD44780, theirs), ({}, ours)):
        device = bench.add_peer(*text(16, 2), properties)
        bench.charlcd(stream)
        assert device.rows() == expected
        bench.clear_bench()


@pytest.mark.parametrize("escapes, rows", [
    ("\x1b[H\x1b[2J\x1b[3J", ["new", ""]), ("\x1b[H\x1b[J", ["new", ""]), ("\x1b[;H\x1b[0J", ["new", ""]),
    ("\x1b[2;3H\x1b[K", ["the first row", "senew"]), ("\x1b[1;5H\x1b[1K", ["    newst row", "second"]),
    ("\r\x1b[1;31m\x1b(B\x1b[?25l", ["the first row", "newond"]),
    *((f"\r\x1b]0;{title}", ["the first row", "newond"]) for title in ("title\a", "a" * 600 + "\a", "title\x1b\\")),
    ("\x1b[H" + "x" * 16 + "\x1b[1J\x1b[2;7H", ["", "secondnew"]),
    ("\r" * 254 + "\x1b[2K", ["the first row", "new"])])
def test_a_terminals_escapes_swallow_no_text(bench, escapes, rows):
    device = bench.add(*text(16, 2))
    bench.charlcd("the first row\nsecond", escapes + "new")
    assert device.rows() == rows


def test_the_small_font_on_a_panel_that_starts_with_the_large(bench):
    device = bench.add(*text(8, 1, "font5x11", tall=1))
    assert device.panel["large_font"]
    bench.charlcd(f"{ESC}f")
    assert not device.panel["large_font"]


def test_lcdproc_pull_request(bench):
    device = bench.add(*text(20, 4, "pin_bl=12"))
    frame = [b"CPU \xff\xff\xff\x01" + b" " * 11 + b"\x7e", b"21\xdfC \x7f \xe4s".ljust(20),
             b"\xa5" * 20, b"last cell is raw ->\xdf"]
    bench.charlcd(f"{ESC}I", f"{ESC}+", b"\x1b[H" + b"".join(row + b"\n" for row in frame))
    assert device.panel.codes() == frame and bench.lines()[12] == "1"


def test_lcdproc_later_version(bench):
    device = bench.add(*text(20, 4))
    bench.charlcd(f"{ESC}I", f"{ESC}c", f"{ESC}b", "\x1b[2J", "\x1b[H", f"{ESC}D",
                  f"{ESC}x3y2;", b"\x00\x07\xdf", f"{ESC}x19y3;", b"\xe1", f"{ESC}x0y0;", b"\xa5",
                  f"{ESC}G0{ARROW};", f"{ESC}G71f11111111111f00;")
    assert device.rows() == ["\xa5", "", "   \x00\x07\xdf", " " * 19 + "\xe1"]
    cgram = device.panel.state()["cgram"]
    assert (cgram[:16], cgram[-16:]) == (ARROW, "1f11111111111f00")
    assert not cursor(device)


@pytest.mark.parametrize("writes, shown", [
    (["21°C→ü"], b"21\xdfC\x7e\xf5"),
    ([b"a\xe2", b"\x86", b"\x92b"], b"a\x7eb"),
    (["0123456789abcde→x"], b"0123456789abcde\x7e"),
    (["0123456789abcd→°x"], b"0123456789abcd\x7e\xdf"),
    ([b"0123456789abcde\xf0\x9f", b"\x98\x80x"], b"0123456789abcde?"),
    ([b"0123456789abcde\xdf"], b"0123456789abcde\xdf"),
    ([b"0123456789abcde\xe2\x86x"], b"0123456789abcde\xe2"),
    ([b"0123456789abcde\xdf", f"{ESC}kx"], b"0123456789abcde\xdf"),
    ([b"0123456789abcde\xdf\b"], b"0123456789abcde"),
    ([b"\xe2\x86x\xdf\xdf\xc0\xaf"], b"\xe2\x86x\xdf\xdf\xc0\xaf"),
    (["ガx0123456789abぱ"], b"\xb6\xdex0123456789ab\xca"),
    (["0123456789abcdeu\u0308x"], b"0123456789abcde\xf5"),
    (["0123456789abcdeuo\u0308"], b"0123456789abcdeu"),
    (["0123456789abcdeuж\u0308"], b"0123456789abcdeu"),
    (["abcdef\r→"], b"\x7ebcdef"),
    (["\ufeffu\u0308x"], b"\xf5x"),
])
def test_utf8_is_decoded_and_the_rest_is_raw(bench, writes, shown):
    device = bench.add(*text(16, 2))
    bench.charlcd(*writes)
    assert device.panel.codes()[0].rstrip() == shown
    bench.charlcd("\nnext")
    assert device.rows()[1] == "next"


def test_raw_encoding(bench):
    device = bench.add(*text(16, 2))
    assert device["encoding"] == "utf-8"
    device["encoding"] = "raw"
    bench.charlcd(b"\xdf\xa5")
    assert device.rows()[0] == "\xdf\xa5"
    device.send(b"\xdf\xa5\\\n")
    assert device.rows()[0] == "\xdf\xa5\\"


@pytest.mark.parametrize("parameter, shown", [
    ("rom=0a", None), ("banner=Hello there", ["Hello there", ""]), ("banner=off", ["", ""]),
    (r"banner=Hello\nthere", ["Hello", "there"]), ("banner=A banner that runs on", ["A banner that ru", "ns on"])])
def test_the_banner(bench, parameter, shown):
    device = bench.add(*text(16, 2, parameter))
    sent = bytes(word & 0xFF for word in device.panel.log() if word & 0x100)
    if shown is None:
        assert device.rows()[0] == f"Linux-{bench.kernel.release}"
    else:
        assert device.rows() == shown and sent == "".join(shown).replace(" ", "").encode()
    bench.write(device.node, "x", os.O_APPEND)
    assert device.rows() == ["x", ""]


def test_the_first_open_clears_the_banner_and_nothing_else(bench):
    device = bench.add(*text(16, 2))
    bench.charlcd(f"{ESC}+")
    assert device.rows() == ["", ""]
    bench.clear_bench()

    device = bench.add(*text(16, 2))
    bench.write(device.node, "Hello\n")
    bench.charlcd(f"{ESC}+")
    assert device.rows() == ["Hello", ""]
    bench.charlcd("\f")
    assert device.rows() == ["", ""]


def test_writers_that_share_the_file_take_turns(bench):
    device = bench.add(*text(16, 2))
    bench.put("/tmp/long", "\rlong" * 4000)
    bench.sh("exec 3> /dev/lcd; dd if=/tmp/long bs=1M >&3 & "
             "until grep -q long /dev/lcd0; do usleep 100; done; printf '\\fshort' >&3; wait")
    bench.charlcd()
    assert device.rows() == ["short", ""]


def test_fsync_waits_for_the_glass_and_reports_a_dead_bus(bench):
    device = bench.add("st7066u-i2c", backpack())
    fd, state = bench.keep_open("/dev/lcd", os.O_WRONLY), bench.keep_open(
        f"{DEBUGFS}/panels/{device.panel.name}/state", os.O_RDONLY)
    assert b"row0 6f 6b 20" in bench.batch(write(fd, b"ok"), Call("fsync", (fd,)), read_at(state))[2][1]

    bench.control("host", fail_skip=0, fail_count=60000)
    assert bench.attempt(write(fd, b"!"), Call("fsync", (fd,)))[1][0] == -errno.EIO
