# SPDX-License-Identifier: GPL-2.0-only
"""The ST7567's framebuffer."""
import errno

import pytest
from PIL import Image

from rig.booting.agent import Call, ioctl, sleep, store, write
from rig.viewing.pixels import pack
from support import fbdev
from support.pictures import differs, noise, show_something
from support.setups import MONO

SIZE = (128, 64)


@pytest.fixture
def lcd(bench):
    return bench.add("st7567", MONO)


def test_power_up_follows_the_datasheet(lcd):
    commands = [word for word in lcd.panel.log() if word < 0x100]
    order = [commands.index(command) for command in (0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x2F, 0xB0, 0xB8, 0xAF)]
    assert order == sorted(order) and commands[-1] == 0xAF
    assert lcd.panel["drive_mv"] == 8983


@pytest.mark.parametrize("bpp, visual", [(1, 1), (8, 2), (16, 2), (32, 2)])
@pytest.mark.parametrize("way", ["overlay", "ioctl"])
def test_each_depth(bench, bpp, visual, way):
    lcd = bench.add(f"st7567,bpp={bpp}" if way == "overlay" else "st7567", MONO)
    fd = bench.keep_open(lcd.node)
    if way == "ioctl":
        assert fbdev.get_var(bench, fd)["bits_per_pixel"] == 16
        assert fbdev.put_var(bench, fd, bits_per_pixel=bpp)["bits_per_pixel"] == bpp
    fix = fbdev.get_fix(bench, fd)
    assert (fix["id"], fix["visual"], fix["line_length"]) == ("st7567", visual, 16 * bpp)
    data = pack(noise(SIZE), bpp)
    lcd.send(data)
    assert not differs(lcd.panel, noise(SIZE)) and bench.read(lcd.node) == data


def test_the_leftmost_pixel_is_the_low_bit(bench):
    lcd = bench.add("st7567,bpp=1", MONO)
    lcd.send(b"\x01")
    assert lcd.panel.glass().getbbox() == (0, 0, 1, 1)


@pytest.mark.parametrize("change", [
    {"bits_per_pixel": 24}, {"bits_per_pixel": 0}, {"bits_per_pixel": 4}, {"xres": 64}, {"yres": 128},
    {"xres_virtual": 256}, {"yres_virtual": 129}, {"yoffset": 1}, {"xoffset": 1}, {"rotate": 1},
    {"grayscale": 0x36314752}, {"nonstd": 1}], ids=str)
def test_an_impossible_mode_is_refused(bench, lcd, change):
    fd, shown = bench.keep_open(lcd.node), show_something(lcd)
    before = fbdev.get_var(bench, fd)
    with pytest.raises(OSError) as refusal:
        fbdev.put_var(bench, fd, **change)
    assert refusal.value.errno == errno.EINVAL
    assert fbdev.get_var(bench, fd) == before and shown()


def test_other_colour_layouts_are_corrected(bench, lcd):
    granted = fbdev.put_var(bench, bench.keep_open(lcd.node), red_offset=0, blue_offset=11, grayscale=1)
    assert [granted[key] for key in ("red_offset", "blue_offset", "grayscale")] == [11, 0, 0]


@pytest.mark.parametrize("bpp", [1, 32])
def test_double_buffering(bench, lcd, bpp):
    fd = bench.keep_open(lcd.node)
    fbdev.put_var(bench, fd, bits_per_pixel=bpp, yres_virtual=128)
    frames = [pack(noise(SIZE, seed), bpp) for seed in range(2)]
    bench.batch(store(bench.keep_mapped(fd, 2 * len(frames[0])), b"".join(frames)))
    for frame in (1, 0, 1):
        fbdev.put_var(bench, fd, fbdev.PAN, yoffset=64 * frame)
        bench.batch(Call("ioctl", (fd, fbdev.WAIT_FOR_VSYNC, 0)))
        assert not differs(lcd.panel, noise(SIZE, frame))
    with pytest.raises(OSError):
        fbdev.put_var(bench, fd, fbdev.PAN, yoffset=65)


def test_a_mapping_survives_a_change_of_depth(bench, lcd):
    fd, size = bench.keep_open(lcd.node), 128 * 64 * 2
    address = bench.keep_mapped(fd, size)
    for seed, bpp in enumerate((8, 1, 16, 8)):
        fbdev.put_var(bench, fd, bits_per_pixel=bpp)
        picture = noise(SIZE, seed)
        bench.batch(store(address, pack(picture, bpp).ljust(size, b"\xff")), Call("fsync", (fd,)))
        assert not differs(lcd.panel, picture) and bench.read(lcd.node) == pack(picture, bpp)


def test_a_pan_right_after_a_write_is_shown(bench, lcd):
    fd = bench.keep_open(lcd.node)
    var = fbdev.put_var(bench, fd, yres_virtual=128)
    bench.batch(write(fd, pack(noise(SIZE), 16), 2 * 128 * 64), sleep(0.002),
                ioctl(fd, fbdev.PAN, fbdev.pack_var(var | {"yoffset": 64})), sleep(0.1))
    assert not differs(lcd.panel, noise(SIZE))


def test_grey_is_cut_at_the_midpoint_or_dithered(lcd):
    ramp = Image.linear_gradient("L").rotate(90).resize(SIZE)
    lcd.draw(ramp)
    assert lcd.panel.glass().getbbox() == (64, 0, 128, 64)
    lcd["dither"] = 1
    glass = lcd.panel.glass().convert("L")
    for ours, theirs in zip(*(each.resize((8, 1), Image.BOX).getdata() for each in (glass, ramp))):
        assert abs(ours - theirs) < 12


@pytest.mark.parametrize("preset, wiring, registers", [
    ("bias=7,ratio=2,contrast=57", {"bias": 7}, (2, 57, 8088)),
    ("ratio=7,contrast=55,booster=5", {}, (7, 55, 12975)),
])
def test_drive_properties(bench, preset, wiring, registers):
    lcd = bench.add(f"st7567,{preset}", MONO.but(min_mv=registers[2], max_mv=registers[2], **wiring))
    assert (lcd.panel["ratio"], lcd.panel["contrast"], lcd.panel["drive_mv"]) == registers
    assert show_something(lcd)()
