# SPDX-License-Identifier: GPL-2.0-only
"""The driver's layers, through their own interface. test_sequences.py compares them with a model."""
import errno
import os
import re
import struct

import pytest

from rig.booting.agent import Call, clock, ioctl, nanoseconds, shell, sleep, store, write
from rig.host import ROOT, RigError
from support import fbdev
from support.bench import Bench
from support.drm import Card
from support.layers import CLAIM, IDLE, MAX_LAYERS, NOTICE, POLLHUP, POLLIN, TOP, Layer, compiled, polling, request
from support.pictures import differs, is_blank, noise_for
from support.setups import COLOUR, MONO, ONE_OF_EACH, text

EXCHANGE, CELLS = 0xC5006CB7, 160
WHITE = 0xFFFFFF
one_kernel = pytest.mark.only_on("6.12")


def errors(bench, *calls):
    return [max(-result, 0) for result, _ in bench.attempt(*calls)]


def with_a_box(picture, box):
    picture = picture.copy()
    picture.paste((255, 255, 255), box)
    return picture


@one_kernel
def test_the_manuals_example_as_a_32_bit_program_that_is_killed(bench):
    (source,) = re.findall(r"```c\n(.*?)```", (ROOT / "Documentation/layers.md").read_text(), re.S)
    bench.put("/root/doorbell", compiled(source, "armhf"))
    lcd = bench.add(*text(16, 2))
    seen = bench.sh("""./doorbell & sleep 1; echo 0123456789 >/dev/lcd0; cat /dev/lcd0; wait $!; cat /dev/lcd0
        ./doorbell & sleep 1; kill -STOP $!; echo abcdefghij >/dev/lcd0; cat /dev/lcd0
        { kill -KILL $!; wait; } 2>/dev/null""")
    assert seen.split() == ["Doorbell89", "0123456789", "Doorbellij"] and lcd.rows() == ["abcdefghij", ""]


@one_kernel
@pytest.mark.parametrize("chip, width, height", [("st7066u", 16, 2), ("st7628", 96, 64)])
def test_bad_calls_fail_and_change_nothing(bench, chip, width, height):
    lcd = bench.add(*ONE_OF_EACH[chip])
    fd = bench.keep_open(lcd.node)
    lcd.panel.clear()
    bad = [(0, 0, 0, 1, 1), (5, 0, 0, 1, 1), (TOP, 0, 0, 1, 1, 1), (TOP, 0, 0, 0, 1), (TOP, 0, 0, 1, 0),
           (TOP, 1, 0, width, 1), (TOP, 0, height, 1, 1), (TOP, 2**32 - 1, 0, 2, 1), (TOP, 0, 2, 1, 2**32 - 1)]
    assert errors(bench, *(request(fd, *each) for each in bad)) == [errno.EINVAL] * len(bad)

    layers = [Layer(lcd, TOP, width - 2, height - 1, 2, 1) for _ in range(MAX_LAYERS)]
    assert errors(bench, request(fd, TOP, 0, 0, 1, 1)) == [errno.EBUSY]
    Layer(lcd, CLAIM, 0, 0, 1, 1)
    layers.pop().close()
    layer = Layer(lcd, TOP, 0, 0, 2, 1)

    values = ["a", "abc", *(["a\n", [65, 0x110000], [65, 1 << 29 | 65]] if lcd.is_text else [])]
    assert errors(bench, *map(layer.writing, values)) == [errno.EINVAL] * len(values)
    if lcd.is_text:
        assert errors(bench, request(bench.keep_open(lcd.node, os.O_RDONLY), TOP, 0, 0, 1, 1)) == [errno.EBADF]
    bench.call("fsync", layer.fd)
    assert lcd.panel.log() == []


@one_kernel
def test_cells_may_be_codes_and_custom_characters(bench):
    lcd = bench.add(*text(16, 2))
    lcd.send(b"\f")
    lcd["glyphs"] = "1 040e0e0e1f000400"
    Layer(lcd, NOTICE, 0, 0, 6, 1).show([0xF000, 0xF0FF, 0xE001, 0, 1 << 31 | 0x80, ord("°")])
    assert lcd.rows()[0] == "\0\xff\1 \x80\xdf"


@one_kernel
def test_the_banner_outlasts_a_notice_and_an_exchange_that_reads(bench):
    lcd = bench.add(*text(16, 2), properties={"sitronix,banner": "Booting"})
    fd = bench.keep_open(lcd.node)
    assert struct.unpack_from("<2I", bench.ioctl(fd, EXCHANGE, bytes(8 * CELLS))) == tuple(b"Bo")
    Layer(lcd, NOTICE, 0, 0, 2, 1).show("hi").close()
    assert lcd.rows() == ["Booting", ""]

    notice = Layer(lcd, NOTICE, 0, 0, 2, 1).show("hi")
    bench.batch(write(fd, b"below", 16), Call("fsync", (fd,)))
    assert lcd.rows() == ["hi", "below"] and not notice.events()


def test_dev_lcd_under_layers(bench):
    lcd = bench.add(*text(16, 2))
    lcd.send(b"\f")
    top, notice = Layer(lcd, TOP, 0, 0, 8, 1).show("Doorbell"), Layer(lcd, NOTICE, 1, 1, 3, 1).show("Tea")
    lcd.panel.clear()
    bench.charlcd("\x1b[LC\x1b[LBЖук", "\x1b[LCЯ")
    assert lcd.panel.log() == [], "the text, its glyphs and the cursor are hidden"

    # The first two bytes of the arrow show as codes for a moment, and the second is under the notice.
    bench.charlcd("\x1b[Lc\x1b[Lb\n→")
    assert lcd.rows()[1] == "~Tea" and not notice.events()
    bench.charlcd("\x1b[LL")
    assert lcd.rows() == ["Doorbell", ""] and notice.events() == POLLIN and not top.events()

    for escape, blanked in (("\x1b[Ld", "1"), ("\x1b[LD", "0")):
        bench.charlcd(escape)
        assert lcd["blanked"] == blanked


@one_kernel
def test_a_scroll_and_an_exchange_overwrite_a_notice(bench):
    lcd = bench.add(*text(16, 2))
    lcd.send(b"one\ntwo\n")
    Layer(lcd, NOTICE, 0, 0, 8, 1).show("Doorbell")
    bench.sh("echo three >>/dev/lcd0")
    assert lcd.rows() == ["two", "three"]

    Layer(lcd, NOTICE, 0, 0, 3, 1).show("Tea")
    cell, fd = struct.pack("<2I", 0, ord("w")).ljust(4 * CELLS, b"\0"), bench.keep_open(lcd.node)
    bench.batch(ioctl(fd, EXCHANGE, 2 * cell), Call("fsync", (fd,)))
    assert lcd.rows()[0] == "Twa"


@pytest.mark.parametrize("line, wired", [("st7567,rotate=90", MONO), ("st7628", COLOUR)], ids=["st7567", "st7628"])
def test_a_hidden_change_sends_nothing(bench, line, wired):
    lcd = bench.add(line, wired)
    fd = bench.keep_open(lcd.node)
    pitch = fbdev.get_fix(bench, fd)["line_length"]
    top = Layer(lcd, TOP, 0, 8, pitch // 2, 2).show([WHITE, 0] * (pitch // 2))
    lcd.panel.clear()
    bench.batch(write(fd, b"\xff" * 2 * pitch, 8 * pitch), Call("fsync", (fd,)))
    assert lcd.panel.log() == []
    top.close()
    assert lcd.panel.log() and lcd.panel.glass().convert("1").histogram()[255] == pitch


def test_the_console_draws_under_a_top_layer_and_ends_a_notice(bench):
    lcd = bench.add("st7628", COLOUR)
    bench.sh(r"lcdctl console on; printf '\033[?25l\033[2J\033[H' >/dev/tty1; sleep 0.1")
    try:
        Layer(lcd, TOP, 0, 0, 4, 8).show([WHITE] * 32)
        near, far = (Layer(lcd, NOTICE, 0, y, 96, 8).show([WHITE] * 96 * 8) for y in (0, 56))
        idle = Layer(lcd, IDLE, 0, 32, 1, 1)
        bench.sh("printf MMM >/dev/tty1; sleep 0.1")
        assert [layer.events() for layer in (near, far, idle)] == [POLLIN, 0, POLLIN]
        covered = lcd.panel.glass()
        bench.close_all()
        assert not is_blank(lcd.panel)
        assert covered == with_a_box(with_a_box(lcd.panel.glass(), (0, 0, 4, 8)), (0, 56, 96, 64))
    finally:
        bench.sh(r"printf '\033[?25h' >/dev/tty1; lcdctl console off")


def test_a_drm_program_draws_under_a_top_layer_and_ends_a_notice(bench):
    lcd = bench.add("st7628", COLOUR)
    assert (lcd["owner"], lcd["blanked"]) == ("framebuffer", "0")
    Layer(lcd, TOP, 3, 5, 10, 2).show([WHITE] * 20)
    notice = Layer(lcd, NOTICE, 20, 20, 8, 8).show([WHITE] * 64)
    card, expected = Card(bench, lcd.card), with_a_box(noise_for(lcd), (3, 5, 13, 7))
    fb = card.filled(noise_for(lcd), 32)[0]
    card.set_crtc(fb)
    assert not differs(lcd.panel, expected) and notice.events() == POLLIN and lcd["owner"] == "drm"

    notice, idle = Layer(lcd, NOTICE, 20, 20, 8, 8).show([WHITE] * 64), Layer(lcd, IDLE, 0, 0, 1, 1)
    bench.batch(*card.dirty(fb))
    assert not differs(lcd.panel, with_a_box(expected, (20, 20, 28, 28)))
    assert (notice.events(), idle.events()) == (0, POLLIN), "the same picture again ends only an idle layer"
    card.dpms(False)
    assert lcd["blanked"] == "1"


def test_a_sleeping_poll_is_woken_by_mmap_on_a_blanked_display_and_by_an_unbind(bench):
    lcd = bench.add("st7567", MONO)
    fd = bench.keep_open(lcd.node)
    address = bench.keep_mapped(fd, 4096)
    fbdev.blank(bench, fd, fbdev.POWERDOWN)
    assert lcd["blanked"] == "1"
    idle, top = Layer(lcd, IDLE, 0, 0, 1, 1), Layer(lcd, TOP, 0, 0, 1, 1)
    start, _, _, end = bench.batch(clock(), store(address, b"\0"), polling(idle.fd, 9), clock())
    assert nanoseconds(end) - nanoseconds(start) < 0.1e9 and idle.events() == POLLIN

    start, _, _, end = bench.batch(clock(), shell(f"(sleep 1; echo {lcd.name} >{lcd.driver}/unbind) &"),
                                   polling(top.fd, 9), clock())
    assert nanoseconds(end) - nanoseconds(start) < 5e9 and top.events() == POLLHUP
    bench.batch(sleep(1))
    assert errors(bench, top.writing([0]), Call("fsync", (top.fd,))) == [errno.ENODEV] * 2


def test_a_layer_holds_the_module_that_it_uses(bench):
    layer = Layer(bench.add(*text(16, 2)), NOTICE, 0, 0, 2, 1)
    assert bench.status("rmmod st7066u")
    layer.close()
    bench.sh("rmmod st7066u")

    layer = Layer(bench.add("st7567", MONO), NOTICE, 0, 0, 1, 1).show([WHITE])
    bench.sh("rmmod st7567")
    assert errors(bench, layer.writing([0])) == [errno.ENODEV] and layer.events() == POLLHUP


@one_kernel
def test_a_forced_reboot_keeps_the_base_picture_and_no_layer(kernel):
    with Bench(kernel, timed=True) as bench:
        lcd = bench.add(*text(16, 2, "shutdown=keep"))
        lcd.send(b"Bye")
        Layer(lcd, TOP, 0, 0, 3, 1).show("42%")
        with pytest.raises(RigError, match="has stopped"):
            bench.status("reboot -f")
        assert f"panel0 row0 {b'Bye'.hex(' ')}" in bench.log()
