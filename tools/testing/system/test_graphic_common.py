# SPDX-License-Identifier: GPL-2.0-only
"""What the ST7567 and the ST7628 both do."""
import errno
import itertools
import os

import pytest
from PIL import Image, ImageOps

from rig.agent import Call, read_at, sleep, store, write
from rig.guest import DEBUGFS
from rig.pixels import pack
from support import fbdev
from support.pictures import differs, is_blank, noise_for, show_something
from support.wirings import GRAPHIC

pytestmark = pytest.mark.parametrize("chip", GRAPHIC)
# A glass smaller than the RAM both ways, and the overlay's parameters for it.
SMALL = {"st7567": ("width=101,height=37,x-offset=7,y-offset=11", {"seg0": 7, "com0": 16}, (101, 37)),
         "st7628": ("width=85,height=51,x-offset=9,y-offset=13", {"seg0": 9, "com0": 13}, (85, 51))}


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_orientation_on_an_odd_glass(bench, chip, rotation):
    parameters, bonding, size = SMALL[chip]
    for mirror_x, mirror_y in itertools.product((0, 1), repeat=2):
        invert = mirror_x != mirror_y
        device = bench.add(
            f"{chip},{parameters},rotate={rotation},mirror-x={mirror_x},mirror-y={mirror_y},"
            f"invert={int(invert)}", GRAPHIC[chip].but(width=size[0], height=size[1], **bonding))
        picture = noise_for(device, sideways=rotation % 180)
        device.draw(picture)
        for wanted, change in ((mirror_x, ImageOps.mirror), (mirror_y, ImageOps.flip),
                               (invert, ImageOps.invert)):
            picture = change(picture) if wanted else picture
        assert not differs(device.panel, picture.rotate(rotation, expand=True))
        bench.clear_bench()


def test_ram_beside_the_glass_is_clear(bench, chip):
    """Seen through a glass as large as the RAM."""
    parameters, _, size = SMALL[chip]
    ram, corner = {"st7567": ((132, 64), (7, 11)), "st7628": ((98, 70), (9, 13))}[chip]
    device = bench.add(f"{chip},{parameters},rotate=90", GRAPHIC[chip].but(width=ram[0], height=ram[1]))
    device.draw(Image.new("RGB", size[::-1], "white"))
    assert device.panel.glass().getbbox() == (*corner, corner[0] + size[0], corner[1] + size[1])


def test_open_draw_close(bench, chip):
    device = bench.add(chip, GRAPHIC[chip])
    pictures = [noise_for(device, seed) for seed in range(2)]
    fd = bench.open(device.node)
    bench.batch(write(fd, pack(pictures[0], 16)), Call("close", (fd,)), sleep(0.1))
    assert not differs(device.panel, pictures[0])

    data, fd = pack(pictures[1], 16), bench.open(device.node)
    address = bench.mmap(fd, len(data))
    bench.batch(store(address, data), Call("munmap", (address, len(data))), Call("close", (fd,)),
                sleep(0.1))
    assert not differs(device.panel, pictures[1])


@pytest.mark.parametrize("way", ["write", "mmap"])
def test_fsync_waits_for_the_glass(bench, chip, way):
    device = bench.add(chip + ",speed=500000", GRAPHIC[chip])
    fd, glass = bench.keep_open(device.node), bench.keep_open(
        f"{DEBUGFS}/panels/{device.panel.name}/glass", os.O_RDONLY)
    picture = noise_for(device)
    data = pack(picture, 16)
    draw = write(fd, data) if way == "write" else store(bench.keep_mapped(fd, len(data)), data)
    size, seen = bench.batch(draw, Call("fsync", (fd,)), read_at(glass, 30000))[2]
    assert seen[:size].endswith(picture.tobytes())


def test_a_write_of_one_row(bench, chip):
    device = bench.add(chip, GRAPHIC[chip])
    width = device.panel.wiring.settings["width"]
    bench.batch(write(bench.keep_open(device.node), b"\xff" * 2 * width, 10 * width), sleep(0.1))
    assert device.panel.glass().getbbox() == (0, 5, width, 6)


def test_contrast(bench, chip):
    device = bench.add(chip, GRAPHIC[chip])
    default, most = {"st7567": (27, 63), "st7628": (63, 127)}[chip]
    assert (device["contrast"], device["max_contrast"]) == (str(default), str(most))
    for level in (0, most):
        device["contrast"] = level
        assert device.panel["contrast"] == level
    for junk in (most + 1, -1, "", "1x", 2**32):
        with pytest.raises(OSError) as refusal:
            device["contrast"] = junk
        assert refusal.value.errno == errno.EINVAL
    assert device["contrast"] == str(most)


@pytest.mark.parametrize("event", ["blank", "suspend", "reinit", "refresh"])
def test_settings_and_picture_survive(bench, chip, event):
    supplies = {"st7567": {"vdd": 17}, "st7628": {"vddi": 17, "vdda": 16}}[chip]
    device = bench.add(chip, GRAPHIC[chip].but(power=17), supplies=supplies)
    picture, contrast = noise_for(device), int(device["contrast"]) + 2
    device.draw(picture)
    device["contrast"], device["invert"] = contrast, 1
    fd = bench.keep_open(device.node)

    if event == "blank":
        fbdev.blank(bench, fd, fbdev.POWERDOWN)
        assert device.panel["asleep"] and is_blank(device.panel)
        fbdev.blank(bench, fd, fbdev.UNBLANK)
    elif event == "suspend":
        device.panel.clear()
        bench.suspend()
        assert device.panel["data"] > 1000
    else:
        device.panel.fault("scramble")
        if event == "reinit":
            device["reinit"] = 1
        else:
            bench.refresh_once(device)
    assert device.panel["contrast"] == contrast
    assert not differs(device.panel, ImageOps.invert(picture))


def test_refresh_does_not_blink(bench, chip):
    device = bench.add(chip + ",refresh=1000", GRAPHIC[chip])
    assert device["refresh"] == "1000"
    device["refresh"] = 0
    device.panel.clear()
    bench.refresh_once(device)
    off_or_reset = {"st7567": {0xAE, 0xE2}, "st7628": {0x28, 0x01, 0x10}}[chip]
    assert device.panel["data"] > 1000 and not off_or_reset & set(device.panel.log())


def test_drawing_while_blanked_is_silent_and_kept(bench, chip):
    device = bench.add(chip, GRAPHIC[chip])
    fd = bench.keep_open(device.node)
    fbdev.blank(bench, fd, fbdev.POWERDOWN)
    device.panel.clear()
    shown = show_something(device)
    assert device.panel.log() == []
    fbdev.blank(bench, fd, fbdev.UNBLANK)
    assert shown()


@pytest.mark.parametrize("parameter, pin", [("backlight-gpio=16", 16), ("backlight-pwm", 12)])
def test_the_backlight_follows_blanking(bench, chip, parameter, pin):
    device = bench.add(f"{chip},{parameter}", GRAPHIC[chip])
    fd = bench.keep_open(device.node)
    lit = [bench.lines()[pin] == "1"]
    for mode in (fbdev.POWERDOWN, fbdev.UNBLANK):
        fbdev.blank(bench, fd, mode)
        lit.append(bench.lines()[pin] == "1")
    device["backlight"] = 0
    assert lit + [bench.lines()[pin] == "1"] == [True, False, True, False]


def test_power_down_at_unload(bench, chip):
    device = bench.add(chip, GRAPHIC[chip].but(power=17),
                       supplies={{"st7567": "vdd", "st7628": "vddi"}[chip]: 17})
    device.panel.clear()
    bench.sh(f"rmmod {chip}")
    assert device.panel.log()[-2:] == {"st7567": [0xAE, 0xA5], "st7628": [0x28, 0x10]}[chip]
    assert not device.panel["powered"]


def test_two_pwm_backlights(bench, chip):
    first = bench.add(f"{chip},backlight-pwm", GRAPHIC[chip])
    bench.add("st7567,spi0-1,reset-gpio=22,backlight-pwm,backlight-pwm-chan=1,backlight-pwm-gpio=13",
              GRAPHIC["st7567"].but(ce=1, reset=22))
    assert bench.lines()[12:14] == "11"
    first["backlight"] = 0
    assert bench.lines()[12:14] == "z1"
