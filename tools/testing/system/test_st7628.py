# SPDX-License-Identifier: GPL-2.0-only
"""The ST7628 through DRM."""
import errno
import struct

import pytest
from PIL import Image

from rig.agent import clock, nanoseconds, store
from rig.pixels import pack
from support import fbdev
from support.drm import DROP_MASTER, Card
from support.pictures import differs, is_blank, noise, show_something
from support.wirings import COLOUR

SIZE = (96, 64)


@pytest.fixture
def lcd(bench):
    return bench.add("st7628", COLOUR)


def filled(card, picture, bpp):
    fb, address, pitch = card.buffer(*picture.size, bpp)
    data, row = pack(picture, bpp), picture.width * bpp // 8
    card.guest.batch(store(address, b"".join(data[at:at + row].ljust(pitch, b"\0")
                                             for at in range(0, len(data), row))))
    return fb, address


def test_it_starts_on_table_1_with_all_ram_cleared(lcd):
    log = lcd.panel.log()
    assert max(word for word in log if word < 0x100) <= 0x3A
    assert log[log.index(0x2A):] == [0x2A, 0x100, 0x161, 0x2B, 0x100, 0x145, 0x2C,
                                     *[0x100] * (98 * 70 * 2), 0x29]


def test_it_starts_without_a_reset_line(bench):
    lcd = bench.add("st7628", COLOUR.but(reset=None), properties={"reset-gpios": None})
    assert 0x01 in lcd.panel.log() and show_something(lcd)()


@pytest.mark.parametrize("rotation, size, millimetres", [(0, SIZE, (20, 13)), (90, (64, 96), (13, 20))])
def test_the_mode(bench, rotation, size, millimetres):
    card = Card(bench, bench.add(f"st7628,rotate={rotation}", COLOUR).card)
    assert struct.unpack_from("<4xH8xH8xI", card.mode) == (*size, 70)
    assert card.size_mm == millimetres


@pytest.mark.parametrize("bpp", [16, 32])
def test_a_mode_set_on_part_of_a_buffer(bench, lcd, bpp):
    card, picture = Card(bench, lcd.card), noise((131, 80), colour=True)
    card.set_crtc(filled(card, picture, bpp)[0], 33, 9)
    assert not differs(lcd.panel, picture.crop((33, 9, 129, 73)))


def test_only_the_damage_is_taken(bench, lcd):
    card, old, new = Card(bench, lcd.card), noise(SIZE, 0, True), noise(SIZE, 1, True)
    fb, address = filled(card, old, 32)
    card.set_crtc(fb)
    clips = [(2, 3, 10, 9), (80, 50, 96, 64)]
    bench.batch(store(address, pack(new, 32)), *card.dirty(fb, *clips))
    for clip in clips:
        old.paste(new.crop(clip), clip)
    assert not differs(lcd.panel, old)


def test_flips_are_paced_and_complete_after_the_glass(bench, lcd):
    card = Card(bench, lcd.card)
    same = [filled(card, noise(SIZE, 0, True), 16)[0] for _ in range(2)]
    card.set_crtc(same[0])
    lcd.panel.clear()
    replies = bench.batch(clock(), *(call for n in range(1, 16) for call in card.flip(same[n % 2])),
                          clock())
    assert nanoseconds(replies[-1]) - nanoseconds(replies[0]) >= 14 * 10**9 // 70
    assert lcd.panel.log() == []

    event = bench.batch(*card.flip(filled(card, noise(SIZE, 1, True), 16)[0]))[1][1]
    kind, seconds, microseconds = struct.unpack_from("<I12x2I", event)
    assert kind == 2 and (seconds * 10**6 + microseconds + 1) * 1000 >= lcd.panel["last_ns"]
    assert not differs(lcd.panel, noise(SIZE, 1, True))


def test_dpms_and_closing_give_the_panel_back(bench, lcd):
    shown, card = show_something(lcd), Card(bench, lcd.card)
    card.set_crtc(filled(card, noise(SIZE, 5, True), 16)[0])
    card.dpms(False)
    assert lcd.panel["asleep"] and is_blank(lcd.panel)
    card.dpms(True)
    assert not differs(lcd.panel, noise(SIZE, 5, True))
    bench.call("munmap", *bench.mappings.pop())
    bench.let_go(card.fd)
    bench.sleep(1)
    assert shown()


@pytest.mark.parametrize("parameter, swapped", [("bgr", False), ("bgr=off", True)])
def test_colour_order(bench, parameter, swapped):
    lcd = bench.add(f"st7628,{parameter}", COLOUR.but(bgr=1))
    lcd.draw(Image.new("RGB", SIZE, "red"))
    assert not differs(lcd.panel, Image.new("RGB", SIZE, "blue" if swapped else "red"))


@pytest.mark.parametrize("parameters, millivolts", [
    ("vop_mv=9200", 9200), ("vop_mv=9800", 9800), ("generic,vop_mv=12000", 12000)])
def test_vop(bench, parameters, millivolts):
    lcd = bench.add(f"st7628,{parameters}", COLOUR.but(min_mv=millivolts, max_mv=millivolts))
    assert lcd.panel["drive_mv"] == millivolts and show_something(lcd)()


def test_idle_and_partial_modes(bench):
    lcd = bench.add("st7628,y-offset=4", COLOUR.but(com0=4))
    picture = noise(SIZE, colour=True)
    lcd.draw(picture)
    lcd["idle"], lcd["partial"] = 1, "10 19"
    expected = Image.new("RGB", SIZE)
    expected.paste(picture.point(lambda value: 255 * (value > 127)).crop((0, 10, 96, 20)), (0, 10))
    for junk in ("5", "19 10", "0 64", "1 2 3", "-1 5", "on", "1019"):
        with pytest.raises(OSError) as refusal:
            lcd["partial"] = junk
        assert refusal.value.errno == errno.EINVAL
    lcd["reinit"] = 1
    assert (lcd["idle"], lcd["partial"]) == ("1", "10 19") and not differs(lcd.panel, expected)
    lcd["idle"], lcd["partial"] = 0, "off"
    assert not differs(lcd.panel, picture)


def test_hardware_scrolling_with_partial_mode(bench):
    lcd = bench.add("st7628,hw-scroll", COLOUR)
    tall = noise((96, 200), colour=True)
    for top, partial in ((0, "off"), (8, "off"), (24, "off"), (32, "0 63"), (40, "off"), (30, "off")):
        lcd["partial"] = partial
        lcd.draw(tall.crop((0, top, 96, top + 64)))
        assert not differs(lcd.panel, tall.crop((0, top, 96, top + 64)))
    assert 0x37 in lcd.panel.log()
    lcd["reinit"] = 1
    assert not differs(lcd.panel, tall.crop((0, 30, 96, 94)))


def test_the_framebuffer_is_one_rgb565_frame(bench, lcd):
    fd = bench.keep_open(lcd.node)
    assert fbdev.get_fix(bench, fd)["id"] == "st7628drmfb" and len(bench.read(lcd.node)) == 96 * 64 * 2
    assert fbdev.put_var(bench, fd, bits_per_pixel=8)["bits_per_pixel"] == 16
    with pytest.raises(OSError):
        fbdev.put_var(bench, fd, bits_per_pixel=32)


def test_the_framebuffer_waits_behind_a_client(bench, lcd):
    card = Card(bench, lcd.card)
    shown = show_something(lcd)
    assert shown(), "opening the card takes nothing"
    card.set_crtc(filled(card, noise(SIZE, 5, True), 16)[0])
    shown = show_something(lcd, 1)
    assert not differs(lcd.panel, noise(SIZE, 5, True))
    bench.call("ioctl", card.fd, DROP_MASTER, 0)
    assert shown()
