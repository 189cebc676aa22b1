# SPDX-License-Identifier: GPL-2.0-only
"""What the ST7567 and the ST7628 both do."""
import errno
import itertools
import os
import struct

import pytest
from PIL import Image, ImageOps

from rig.booting.agent import SCRATCH, Call, clock, ioctl, nanoseconds, read_at, sleep, store, write
from rig.booting.guest import DEBUGFS
from rig.viewing.pixels import pack
from support import fbdev
from support.pictures import differs, is_blank, noise_for, show_something
from support.setups import GRAPHIC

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
    assert device.panel["data"] > 1000
    if chip == "st7567":
        # It must be reset, and is dark for no longer than it takes to fill the RAM once.
        assert device.panel.log()[-1] == 0xAF and len(device.panel.log()) < 9 * 135 + 20
    else:
        assert not {0x28, 0x01, 0x10} & set(device.panel.log())


def test_unblanking_all_the_time_does_not_put_off_the_refresh(bench, chip):
    device = bench.add(chip, GRAPHIC[chip])
    fd, refresh = bench.keep_open(device.node), bench.keep_open(f"{device.path}/refresh", os.O_WRONLY)
    bench.batch(write(refresh, b"2"), *[Call("ioctl", (fd, fbdev.BLANK, fbdev.UNBLANK)), sleep(1)] * 3,
                write(refresh, b"0", 0))
    assert device.debugfs("recoveries") == "1"


def test_no_drawing_call_waits_for_the_bus(bench, chip):
    """Each is made while a frame is on the bus, and returns before that frame has ended."""
    device = bench.add(chip + ",speed=30000", GRAPHIC[chip])
    fd, data = bench.keep_open(device.node), pack(noise_for(device), 16)
    address, var = bench.keep_mapped(fd, len(data)), fbdev.pack_var(fbdev.get_var(bench, fd))
    before, after = (Call("read", (bench.keep_open(f"/sys/kernel/debug/sitronix-lcd/{device.name}/flushes",
                                                   os.O_RDONLY), SCRATCH, 32), fetch=32) for _ in range(2))
    replies = bench.batch(
        before, store(address, data), sleep(0.05), store(address, data), write(fd, data, 0),
        ioctl(fd, fbdev.PAN, var), Call("ioctl", (fd, fbdev.BLANK, fbdev.POWERDOWN)), after, Call("fsync", (fd,)))
    assert replies[0][1][:replies[0][0]] == replies[-2][1][:replies[-2][0]] and device.panel["asleep"]


def test_waiting_for_vsync_paces_a_loop(bench, chip):
    fd = bench.keep_open(bench.add(chip, GRAPHIC[chip]).node)
    replies = bench.batch(clock(), *[Call("ioctl", (fd, fbdev.WAIT_FOR_VSYNC, 0))] * 31, clock())
    assert 30e9 / (nanoseconds(replies[-1]) - nanoseconds(replies[0])) == pytest.approx(
        {"st7567": 75, "st7628": 70}[chip], rel=0.05)


def test_all_of_the_stated_memory_can_be_read_and_written(bench, chip):
    device = bench.add(chip, GRAPHIC[chip])
    fd = bench.keep_open(device.node)
    for change in [{}] + [{"bits_per_pixel": 8, "yres_virtual": 128}, {"bits_per_pixel": 1}] * (chip == "st7567"):
        var, fix = fbdev.put_var(bench, fd, **change), fbdev.get_fix(bench, fd)
        size = fix["smem_len"]
        assert size == fix["line_length"] * var["yres_virtual"] == len(bench.read(device.node))
        bench.batch(store(bench.keep_mapped(fd, size), bytes(size)))
        assert [reply[0] for reply in bench.attempt(
            write(fd, bytes(size), 0), write(fd, b"ab", size - 1), write(fd, b"a", size), write(fd, b"a", size + 1),
            read_at(fd, 2, size - 1))] == [size, 1, -errno.ENOSPC, -errno.EFBIG, 1]


def test_a_full_colour_map_is_taken(bench, chip):
    """As Xorg sets it."""
    device = bench.add(chip, GRAPHIC[chip])
    cmap = struct.pack("<2I4Q", 0, 256, *[SCRATCH] * 3, 0)
    assert bench.attempt(ioctl(bench.keep_open(device.node), fbdev.PUT_CMAP, cmap))[0][0] == 0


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
