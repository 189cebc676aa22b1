# SPDX-License-Identifier: GPL-2.0-only
"""Bytes on the bus, which are exact. Times are the benchmark's."""
import os

import pytest
from PIL import Image

from rig.booting.agent import AT_FDCWD, SCRATCH, Call, read_at, sleep, write
from rig.booting.guest import DEBUGFS
from rig.viewing.pixels import pack
from support import workloads
from support.drm import Card
from support.pictures import content, differs, noise_for, show_something, shows
from support.setups import ALL_BUSES, COLOUR, GRAPHIC, ONE_OF_EACH, backpack, text

CASET, RASET, RAMWR = 0x2A, 0x2B, 0x2C


def sent(device):
    return device.panel["commands"] + device.panel["data"]


@pytest.mark.parametrize("workload, count", [("full change", 81), ("one field", 2),
                                             ("two corners", 4), ("same frame", 0)])
def test_text_bytes(bench, workload, count):
    device = bench.add(*text(20, 4))
    before, after = workloads.screens(20, 4)[workload]
    bench.charlcd("\f" + "\n".join(before))
    device.panel.clear()
    bench.charlcd("\f" + "\n".join(after))
    assert device.panel.codes() == [row.encode() for row in after] and sent(device) == count


@pytest.mark.parametrize("node", ["/dev/lcd", "/dev/lcd0"])
def test_a_pause_after_a_clear_gives_no_blank_frame(bench, node):
    device = bench.add(*text(16, 2))
    fd = bench.keep_open(node, os.O_WRONLY)
    bench.batch(write(fd, b"\f21.5 degrees"), sleep(0.5))
    device.panel.clear()
    bench.batch(write(fd, b"\f"), sleep(0.002), write(fd, b"21.6 degrees"), sleep(0.5))
    assert device.rows()[0] == "21.6 degrees" and sent(device) == 2


@pytest.mark.parametrize("bus, hertz, full, one_cell", [
    ("backpack", 100000, 329, 11), ("backpack", 400000, 491, 13), ("mcp23008", 100000, 334, 12),
    ("mcp23017", 400000, 496, 14)])
def test_an_expander_is_streamed_to(bench, bus, hertz, full, one_cell):
    """Four bytes a character, and at 400 kHz two more while the controller executes it."""
    line, wired = ALL_BUSES[bus]
    bench.set_i2c_clock(hertz)
    device = bench.add(f"{line},display_width=20,display_height=4", wired.but(width=20, height=4))
    for workload, count in (("full change", full), ("one field", one_cell)):
        before, after = workloads.screens(20, 4)[workload]
        device.send("\n".join(before).encode())
        device.panel.clear()
        device.send("\n".join(after).encode())
        assert device.rows() == after and device.panel["wire_bytes"] == count
        assert device.panel["longest_message_ns"] <= 10**12 // hertz


@pytest.mark.parametrize("bus, hertz, count", [
    ("aip31068", 100000, 40), ("aip31068", 400000, 102), ("st7032", 100000, 40), ("st7032", 400000, 70),
    ("st7032", 1000000, 102), ("st7036", 100000, 34)])
def test_a_serial_character_chip_is_paced_by_its_bus(bench, bus, hertz, count):
    bench.set_i2c_clock(hertz)
    device = bench.add(*ALL_BUSES[bus])
    before, after = workloads.screens(16, 2)["full change"]
    device.send("\n".join(before).encode())
    device.panel.clear()
    device.send("\n".join(after).encode())
    assert device.rows() == after and device.panel["wire_bytes"] == count


def test_no_message_of_a_mono_frame_holds_the_bus_for_10_ms(bench):
    assert 9e6 < bench.add(*ALL_BUSES["st7567-i2c"]).panel["longest_message_ns"] <= 10e6


@pytest.mark.parametrize("chip", ONE_OF_EACH)
def test_a_probe_leaves_the_start_for_later_and_loses_no_write(bench, chip):
    device = bench.add(*ONE_OF_EACH[chip])
    node, data = device.node, content(device, 7)
    device.unbind()
    device.panel.clear()
    bind, log = (bench.keep_open(path, flags) for path, flags in (
        (f"{device.driver}/bind", os.O_WRONLY), (f"{DEBUGFS}/panels/{device.panel.name}/log", os.O_RDONLY)))
    # The next descriptor is the lowest that is free.
    _, (logged, _), (fd, _), *_ = bench.batch(
        write(bind, device.name.encode()), read_at(log), Call("openat", (AT_FDCWD, SCRATCH, os.O_WRONLY),
                                                              node.encode() + b"\0"), write(log + 1, data), sleep(1))
    bench.descriptors.append(fd)
    assert logged == 0 and shows(device, 7)


@pytest.mark.parametrize("line, workload, most, transfers", [
    ("st7567", "full change", 1048, 16), ("st7567", "one field", 16, 2),
    ("st7567", "two corners", 8, 4), ("st7567", "same frame", 0, 0), ("st7567", "scroll", 132, 3),
    ("st7628", "full change", 12295, 6), ("st7628", "one field", 161, 6), ("st7628", "scroll", 10642, 40),
    ("st7628", "two corners", 18, 12), ("st7628", "same frame", 0, 0),
    ("st7628,hw-scroll", "scroll", 12295 // 4, 20),
])
def test_graphic_bytes(bench, line, workload, most, transfers):
    device = bench.add(line, GRAPHIC[line[:6]])
    before, after = workloads.pictures(device.panel.glass().size)[workload]
    device.draw(before)
    device.panel.clear()
    counted = int(device.debugfs("bus_bytes"))
    device.draw(after)
    assert not differs(device.panel, after)
    assert sent(device) <= most and device.panel["transfers"] <= transfers
    assert int(device.debugfs("bus_bytes")) - counted == sent(device)


def test_the_st7628_is_sent_only_the_bounds_that_change(bench):
    device, picture = bench.add("st7628", COLOUR), Image.new("RGB", (96, 64))
    for box, colour, commands in [((8, 8, 20, 16), "red", [CASET, RASET, RAMWR]), ((8, 8, 20, 16), "blue", [RAMWR]),
                                  ((8, 30, 20, 40), "red", [RASET, RAMWR]), ((50, 30, 60, 40), "red", [CASET, RAMWR])]:
        picture.paste(colour, box)
        device.panel.clear()
        device.draw(picture)
        assert not differs(device.panel, picture)
        assert [word for word in device.panel.log() if word <= 0xFF] == commands


def test_a_flip_is_flushed_once(bench):
    device = bench.add("st7628", COLOUR)
    card = Card(bench, device.card)
    first, second = (card.filled(noise_for(device, seed), 16)[0] for seed in range(2))
    card.set_crtc(first)
    updates = int(device.debugfs("updates"))
    bench.batch(*card.flip(second))
    assert not differs(device.panel, noise_for(device, 1)) and int(device.debugfs("updates")) == updates + 1


def test_a_minute_of_a_status_screen_on_a_backpack(bench):
    device = bench.add("st7066u-i2c,display_width=20,display_height=4", backpack(width=20, height=4))
    first, *others = workloads.minute_of_text()
    bench.charlcd("\f" + "\n".join(first))
    device.panel.clear()
    fd = bench.keep_open("/dev/lcd", os.O_WRONLY)
    bench.batch(*(call for rows in others for call in (write(fd, ("\x1b[H" + "\n".join(rows)).encode()), sleep(1))))
    assert device.rows() == others[-1] and (device.panel["wire_bytes"], device.panel["read_bytes"]) == (1740, 120)


@pytest.mark.parametrize("chip, count", [("st7567", 1483), ("st7628", 13786)])
def test_a_minute_of_a_status_screen_on_spi(bench, chip, count):
    device = bench.add(chip, GRAPHIC[chip])
    first, *others = workloads.minute_of_pictures(device.panel.glass().size)
    device.draw(first)
    device.panel.clear()
    fd = bench.keep_open(device.node)
    bench.batch(*(call for picture in others for call in (write(fd, pack(picture, 16), 0), sleep(1))))
    assert not differs(device.panel, others[-1]) and device.panel["wire_bytes"] == count


@pytest.mark.parametrize("chip", ONE_OF_EACH)
def test_an_idle_panel_is_left_alone(bench, chip):
    device = bench.add(*ONE_OF_EACH[chip])
    assert show_something(device)()
    bench.sleep(5)
    device.panel.clear()
    wakeups = device.debugfs("updates")
    bench.sleep(600)
    assert sent(device) == 0 and device.debugfs("updates") == wakeups


@pytest.mark.parametrize("chip", GRAPHIC)
def test_frames_coalesce_and_the_last_one_lands(bench, chip):
    device = bench.add(chip + ",speed=200000", GRAPHIC[chip])
    fd, flushes = bench.keep_open(device.node), int(device.debugfs("flushes"))
    bench.batch(*(call for seed in range(40) for call in (
        write(fd, pack(noise_for(device, seed), 16), 0), sleep(0.002))), sleep(2))
    assert not differs(device.panel, noise_for(device, 39))
    assert int(device.debugfs("flushes")) - flushes <= 8


@pytest.mark.only_on("6.12-debug")
@pytest.mark.parametrize("bus", ["4bit", "st7567-spi", "st7567-i2c", "st7628-3wire", "st7628-8080"])
def test_a_flush_allocates_nothing(bench, bus):
    """reinit flushes in its writer's context. Writing to refresh is the same, less the flush."""
    device = bench.add(*ALL_BUSES[bus])
    left = [bench.failing_allocation(1000, write(bench.keep_open(f"{device.path}/{name}", os.O_WRONLY),
                                                 value))[1]
            for name, value in (("refresh", b"0"), ("reinit", b"1"))]
    assert left[0] == left[1] < 1000


def test_scrolling_needs_the_option_on_the_st7628(bench):
    device = bench.add("st7628", COLOUR)
    for picture in workloads.pictures((96, 64))["scroll"]:
        device.draw(picture)
    assert not {0x33, 0x37} & set(device.panel.log())
