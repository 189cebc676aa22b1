# SPDX-License-Identifier: GPL-2.0-only
"""I2C panels that are unplugged, or come late."""
import errno
import os
import re

import pytest

from rig.booting.agent import Call, clock, nanoseconds, read_at, shell, sleep, write
from rig.booting.guest import DEBUGFS
from support.pictures import show_something
from support.setups import ALL_BUSES

BACKPACKS = ["backpack", "mcp23008", "mcp23017"]
SCREEN = "whole screen\nand a glyph: ý"
SHOWN = ["whole screen", "and a glyph: \0"]


def replug(bench, device, *meanwhile):
    """The calls that unplug the board, make some others, and plug a new one in."""
    control, panel = bench.keep_open(f"{DEBUGFS}/control", os.O_WRONLY), device.panel
    settings = " ".join(f"{key}={value}" for key, value in panel.wiring.settings.items())
    return [write(control, f"detach {panel.name}".encode()), write(control, b"host expanders=0"), *meanwhile,
            write(control, f"attach {panel.name} st7066u 6800 {settings}".encode()),
            write(control, b"host expanders=255")]


def rows_after(bench, device, *calls):
    """Read in the same batch, since an idle guest's clock leaps ahead."""
    state = bench.batch(*calls, shell(f"cat {DEBUGFS}/panels/{device.panel.name}/state > /tmp/state"))
    assert state[-1][0] == 0
    return [bytes.fromhex(row.replace("--", "20")).decode("latin-1").rstrip(" ")
            for row in re.findall(r"^row\d (.*)", bench.text("/tmp/state"), re.M)]


@pytest.mark.parametrize("bus", BACKPACKS)
def test_the_next_write_brings_the_whole_screen_back(bench, bus):
    device = bench.add(*ALL_BUSES[bus])
    fd = bench.keep_open(device.node)
    device.send(SCREEN.replace("w", "W").encode())
    assert rows_after(bench, device, sleep(2), sleep(0.1), *replug(bench, device), write(fd, b"w", 0),
                      Call("fsync", (fd,))) == SHOWN


@pytest.mark.parametrize("away_seconds", [0, 1, 10])
@pytest.mark.parametrize("bus", BACKPACKS)
def test_with_no_write_it_is_back_within_five_seconds(bench, bus, away_seconds):
    device = bench.add(*ALL_BUSES[bus])
    device.send(SCREEN.encode())
    assert rows_after(bench, device, *replug(bench, device, sleep(away_seconds)), sleep(5)) == SHOWN
    assert bench.news().count("cannot reach the panel") <= 1 and device.panel["reads"] <= 1


@pytest.mark.parametrize("bus, light, lit", [("backpack", 123, "z"), ("mcp23008", 71, "1")])
def test_what_was_written_while_it_was_away_is_shown(bench, bus, light, lit):
    device = bench.add(*ALL_BUSES[bus])
    fd = bench.keep_open(device.node)
    replies = bench.attempt(*replug(bench, device, write(fd, SCREEN.encode()), Call("fsync", (fd,))), sleep(3))
    assert replies[3][0] == -errno.ENXIO
    assert device.rows() == SHOWN and bench.lines()[light] == lit, "lit again"


def checks_bytes(bench, device, calls):
    """What the checks cost during the calls, and how many seconds those took."""
    control = bench.keep_open(f"{DEBUGFS}/control", os.O_WRONLY)
    state = bench.keep_open(f"{DEBUGFS}/panels/{device.panel.name}/state", os.O_RDONLY)
    replies = bench.batch(write(control, f"clear {device.panel.name}".encode()), clock(), *calls, clock(),
                          read_at(state))
    counts = dict(re.findall(rb"^(\w+) (\d+)$", replies[-1][1], re.M))
    assert counts[b"reads"] == b"0", "the LCD is never read"
    return int(counts[b"read_bytes"]), (nanoseconds(replies[-2]) - nanoseconds(replies[1])) / 1e9


@pytest.mark.parametrize("writes_a_second", [0, 1, 15])
@pytest.mark.parametrize("bus", ["backpack", "mcp23008"])
def test_checking_costs_at_most_three_bytes_a_second(bench, bus, writes_a_second):
    device = bench.add(*ALL_BUSES[bus])
    fd = bench.keep_open(device.node)
    calls = [call for n in range(10 * writes_a_second)
             for call in (write(fd, b"%d" % n, 0), sleep(1 / writes_a_second))] or [sleep(11)]
    count, seconds = checks_bytes(bench, device, calls)
    assert 0 < count <= 3 * seconds and device.debugfs("recoveries") == "0"


@pytest.mark.parametrize("way", ["overlay", "sysfs"])
def test_checking_can_be_turned_off(bench, way):
    line, wired = ALL_BUSES["backpack"]
    device = bench.add(line + ",replug_check=off" * (way == "overlay"), wired)
    if way == "sysfs":
        device["replug_check"] = 0
    fd = bench.keep_open(device.node)
    assert device["replug_check"] == "0"
    assert checks_bytes(bench, device, [sleep(9), write(fd, b"x"), sleep(1)])[0] == 0
    device["replug_check"] = 1
    assert checks_bytes(bench, device, [sleep(9)])[0] > 0


@pytest.mark.parametrize("bus", ["4bit", "aip31068", "st7036", "st7567-i2c", "st7628-spi"])
def test_other_panels_are_silent_when_idle(bench, bus):
    device = bench.add(*ALL_BUSES[bus])
    device.panel.clear()
    bench.sleep(20)
    assert device.panel["transfers"] == 0 and not bench.exists(f"{device.path}/replug_check")


@pytest.mark.parametrize("bus", BACKPACKS + ["aip31068", "st7032", "st7567-i2c"])
def test_a_panel_that_is_absent_at_boot(bench, bus):
    line, wired = ALL_BUSES[bus]
    device = bench.declare(line, expanders=False)
    bench.sleep(200)
    assert device.bound
    control = bench.keep_open(f"{DEBUGFS}/control", os.O_WRONLY)
    kind = f" {bus}=1" if bus.startswith("mcp") else ""
    device.panel = bench.plug(wired)
    if bus in BACKPACKS:
        bench.batch(write(control, f"host expanders=255{kind}".encode()))
    bench.sleep(3)
    assert device.panel["commands"] > 0 and show_something(device)()
    assert len(re.findall(r"\] (st7066u|st7567|sitronix-lcd)", bench.news())) == 1, bench.news()
