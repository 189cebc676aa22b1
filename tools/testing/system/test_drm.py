# SPDX-License-Identifier: GPL-2.0-only
"""Both graphic chips through DRM."""
import errno
import fcntl
import io
import os
import re
import struct

import pytest
from PIL import Image, ImageOps

from rig.booting.agent import SCRATCH, clock, nanoseconds, read_at, sleep, store, write
from rig.viewing.pixels import pack
from support.drm import DROP_MASTER, MODE_FLAGS_OFFSET, Card
from support.pictures import differs, is_blank, noise, noise_for, show_something
from support.setups import COLOUR, GRAPHIC, MONO

LINES = {"st7567": "st7567,drm", "st7628": "st7628"}
FRAME_HZ = {"st7567": 75, "st7628": 70}
MODE_FLAGS = {"interlace": 1 << 4, "doublescan": 1 << 5, "frame-packing": 1 << 14, "side-by-side": 4 << 14}
UDMABUF_CREATE = 0x40187542


@pytest.fixture(params=GRAPHIC)
def lcd(bench, request):
    return bench.add(LINES[request.param], GRAPHIC[request.param])


@pytest.fixture
def card(bench, lcd):
    return Card(bench, lcd.card)


def frame_ns(lcd):
    return 1e9 / FRAME_HZ[lcd.panel.wiring.chip]


def test_the_st7567_has_a_card_only_on_request(bench):
    assert not bench.exists(f"{bench.add('st7567', MONO).path}/drm")


@pytest.mark.parametrize("line, size, hertz, millimetres", [
    ("st7628", (96, 64), 70, (20, 13)), ("st7628,rotate=90", (64, 96), 70, (13, 20)),
    ("st7567,drm", (128, 64), 75, (55, 27))])
def test_the_mode(bench, line, size, hertz, millimetres):
    card = Card(bench, bench.add(line, GRAPHIC[line[:6]]).card)
    assert struct.unpack_from("<4xH8xH8xI", card.mode) == (*size, hertz)
    assert card.size_mm == millimetres


@pytest.mark.parametrize("offset, layout, value", [(0, "<I", 2**31 - 1), (0, "<I", 1), (10, "<H", 4000),
                                                   (20, "<H", 4000)])
def test_another_clock_or_total_is_refused(card, lcd, offset, layout, value):
    card.change_mode(offset, layout, value)
    with pytest.raises(OSError):
        card.set_crtc(card.filled(noise_for(lcd), 16)[0])
    assert is_blank(lcd.panel)


@pytest.mark.parametrize("flag", MODE_FLAGS)
def test_a_flag_that_changes_the_frame_is_refused(card, lcd, flag):
    """Frame packing doubles the plane's height, and so the buffer is large enough for that."""
    card.change_mode(MODE_FLAGS_OFFSET, "<I", MODE_FLAGS[flag])
    with pytest.raises(OSError):
        card.set_crtc(card.filled(noise((256, 256)), 32)[0])
    assert is_blank(lcd.panel)


@pytest.mark.parametrize("bpp", [16, 32])
def test_a_mode_set_on_part_of_a_buffer(card, lcd, bpp):
    width, height = lcd.panel.glass().size
    picture = noise((171, 80), colour=width == 96)
    card.set_crtc(card.filled(picture, bpp)[0], 33, 9)
    assert not differs(lcd.panel, picture.crop((33, 9, 33 + width, 9 + height)))


def test_a_small_buffer_anywhere_in_another_format(card, lcd):
    card.set_crtc(card.filled(noise_for(lcd), 16)[0])
    small = noise_for(lcd, 1).crop((0, 0, 21, 13))
    fb = card.filled(small, 32)[0]
    for corner in ((5, 7), (-3, 60), (90, -4)):
        card.set_plane(fb, *corner, *small.size)
        expected = Image.new("RGB", lcd.panel.glass().size)
        expected.paste(small, corner)
        assert not differs(lcd.panel, expected)


def test_only_the_damage_is_taken(bench, card, lcd):
    old, new = noise_for(lcd, 0), noise_for(lcd, 1)
    fb, address = card.filled(old, 32)
    card.set_crtc(fb)
    clips = [(2, 3, 10, 9), (80, 50, 96, 64)]
    bench.batch(store(address, pack(new, 32)), *card.dirty(fb, *clips))
    for clip in clips:
        old.paste(new.crop(clip), clip)
    assert not differs(lcd.panel, old)

    replies = bench.batch(clock(), *card.dirty(fb, *clips) * 3, clock())
    assert nanoseconds(replies[-1]) - nanoseconds(replies[0]) < frame_ns(lcd), "they wait for no vertical blank"


@pytest.mark.parametrize("dither", [0, 1])
def test_greys_come_out_as_on_the_framebuffer(bench, dither):
    lcd = bench.add("st7567,drm", MONO)
    ramp = Image.linear_gradient("L").rotate(90).resize((128, 64)).convert("RGB")
    lcd["dither"] = dither
    lcd.draw(ramp)
    expected = lcd.panel.glass()
    lcd.draw(ImageOps.invert(ramp))
    card = Card(bench, lcd.card)
    card.set_crtc(card.filled(ramp, 16)[0])
    assert not differs(lcd.panel, expected)


def test_flips_are_paced_and_complete_after_the_glass(bench, card, lcd):
    same = [card.filled(noise_for(lcd), 16)[0] for _ in range(2)]
    card.set_crtc(same[0])
    lcd.panel.clear()
    replies = bench.batch(clock(), *(call for n in range(1, 16) for call in card.flip(same[n % 2])), clock())
    assert nanoseconds(replies[-1]) - nanoseconds(replies[0]) >= 14 * frame_ns(lcd)
    assert lcd.panel.log() == []

    event = bench.batch(*card.flip(card.filled(noise_for(lcd, 1), 16)[0]))[1][1]
    kind, seconds, microseconds = struct.unpack_from("<I12x2I", event)
    assert kind == 2 and (seconds * 10**6 + microseconds + 1) * 1000 >= lcd.panel["last_ns"]
    assert not differs(lcd.panel, noise_for(lcd, 1))


def test_vertical_blanks_are_counted_with_no_timer(bench, card, lcd):
    card.set_crtc(card.filled(noise_for(lcd), 16)[0])
    replies = bench.batch(card.wait_vblank(1), sleep(10), card.wait_vblank(3))
    (first, *start), (last, *end) = (struct.unpack("<4xI2q", reply[1]) for reply in replies[::2])
    elapsed_ns = (end[0] - start[0]) * 1e9 + (end[1] - start[1]) * 1e3
    assert last - first == pytest.approx(elapsed_ns / frame_ns(lcd), rel=0.001) and 10e9 < elapsed_ns < 10.1e9

    with bench.opened("/proc/interrupts", os.O_RDONLY) as fd:
        replies = bench.batch(card.wait_vblank(1), read_at(fd), sleep(4), read_at(fd))
    before, after = (int(re.search(rb":\s+(\d+).*arch_timer", reply[1])[1]) for reply in replies[1::2])
    assert after - before < 70, "a running timer would add 280"


def test_a_refresh_holds_up_no_flip(bench):
    lcd = bench.add("st7628", COLOUR)
    card = Card(bench, lcd.card)
    same = [card.filled(noise_for(lcd), 16)[0] for _ in range(2)]
    card.set_crtc(same[0])
    with bench.opened(f"{lcd.path}/refresh", os.O_WRONLY) as fd:
        replies = bench.batch(write(fd, b"1"), *(call for n in range(100) for call in card.flip(same[n % 2])),
                              write(fd, b"0", 0))
    frames = [struct.unpack_from("<24xI", reply[1])[0] for reply in replies[2:-1:2]]
    # Waking takes over ten frames, and sending all of the RAM again about one.
    assert lcd.debugfs("recoveries") == "1" and max(b - a for a, b in zip(frames, frames[1:])) <= 4


# Linux 6.1's udmabuf cannot be mapped by the kernel.
@pytest.mark.only_on("6.12", "6.12-debug", "7")
def test_a_udmabuf_is_imported(bench, card, lcd):
    picture, size = noise_for(lcd), 1 << 15
    memory = bench.call("memfd_create", SCRATCH, os.MFD_ALLOW_SEALING, data=b"frame\0")
    bench.descriptors.append(memory)
    bench.call("ftruncate", memory, size)
    bench.batch(write(memory, pack(picture, 32), 0))
    bench.call("fcntl", memory, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
    shared = bench.call("ioctl", bench.keep_open("/dev/udmabuf"), UDMABUF_CREATE, SCRATCH,
                        data=struct.pack("<2I2Q", memory, 0, 0, size))
    bench.descriptors.append(shared)
    handle = card.call(0x2E, "<2Ii", 0, 0, shared)[0]
    card.set_crtc(card.framebuffer(handle, *picture.size, 32, 4 * picture.width))
    assert not differs(lcd.panel, picture)


def test_dpms_and_closing_give_the_panel_back(bench, card, lcd):
    shown = show_something(lcd)
    card.set_crtc(card.filled(noise_for(lcd, 5), 16)[0])
    card.dpms(False)
    assert lcd.panel["asleep"] and is_blank(lcd.panel)
    assert bench.attempt(card.wait_vblank(1))[0][0] == -errno.EINVAL
    card.dpms(True)
    assert not differs(lcd.panel, noise_for(lcd, 5))
    bench.call("munmap", *bench.mappings.pop())
    bench.let_go(card.fd)
    assert shown()


def test_the_crtc_may_go_off_under_its_plane(card, lcd):
    card.set_crtc(card.filled(noise_for(lcd), 16)[0])
    card.atomic((card.crtc, "ACTIVE", 0), (card.crtc, "MODE_ID", 0), (card.connector, "CRTC_ID", 0))
    assert lcd.panel["asleep"]


def test_the_framebuffer_waits_behind_a_client(bench, card, lcd):
    shown = show_something(lcd)
    assert shown(), "opening the card takes nothing"
    card.set_crtc(card.filled(noise_for(lcd, 5), 16)[0])
    shown = show_something(lcd, 1)
    assert not differs(lcd.panel, noise_for(lcd, 5))
    bench.call("ioctl", card.fd, DROP_MASTER, 0)
    assert shown()


def test_a_screenshot_is_of_the_glass(bench, card, lcd):
    def matches():
        bench.sh("lcdctl --negative screenshot shot.png")
        shot = Image.open(io.BytesIO(bench.read("/root/shot.png")))
        return pack(shot, 16) == pack(lcd.panel.glass(), 16)

    show_something(lcd)
    card.set_crtc(card.filled(noise((128, 64), 5, colour=True), 32)[0])
    assert matches() and not is_blank(lcd.panel)
    for name, value in {"st7567": {"dither": 1, "invert": 1},
                        "st7628": {"idle": 1, "partial": "9 30"}}[lcd.panel.wiring.chip].items():
        lcd[name] = value
        assert matches(), name
    card.dpms(False)
    assert matches()
