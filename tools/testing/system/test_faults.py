# SPDX-License-Identifier: GPL-2.0-only
"""Buses that fail, and panels that lose their state."""
import errno
import os
import random

import pytest

from rig.booting.agent import Call, sleep, write
from rig.booting.guest import DEBUGFS
from support import fbdev
from support.marks import quick_and_slow
from support.pictures import content, show_something, shows
from support.setups import ALL_BUSES, COLOUR, MONO, ONE_OF_EACH, backpack

# A colour frame on GPIOs takes a second to emulate.
SLOW_BUSES = {"st7628-8080", "st7628-6800"}
SERIAL = [bus for bus, (_, wired) in ALL_BUSES.items() if wired.bus not in ("8080", "6800") or wired.expander_address()]


@pytest.mark.stress
@pytest.mark.parametrize("during", ["start", "frame"])
@pytest.mark.parametrize("bus", SERIAL)
def test_the_nth_transfer_fails(bench, scale, bus, during):
    device = bench.add(*ALL_BUSES[bus])
    # The plate's buttons are read all the time, and such a read must not take the panel's fault.
    bench.control("host", spare_reads=1)
    # Half of a packed transfer ends in the middle of a word.
    device.panel.tolerated = {"partial-word"}
    fd = bench.keep_open(device.node)
    for nth in range(0, 10000, scale(3, 1)):
        assert show_something(device, 0)()
        errors = int(device.debugfs("errors"))
        bench.control("host", fail_skip=nth, fail_count=1)
        if during == "start":
            bench.attempt(write(bench.keep_open(f"{device.path}/reinit", os.O_WRONLY), b"1"))
            bench.let_go(bench.descriptors[-1])
        else:
            bench.batch(write(fd, content(device, 123456), 0))
        bench.sleep(2)
        bench.control("host", fail_count=0)
        assert shows(device, 0 if during == "start" else 123456), nth
        if int(device.debugfs("errors")) == errors:
            break
    assert nth > 0


@pytest.mark.parametrize("bus", ["st7567-i2c", "st7628-spi", "backpack", "mcp23017", "st7032"])
def test_a_dead_bus_is_retried_ever_more_slowly(bench, bus):
    device = bench.add(*ALL_BUSES[bus])
    device.panel.tolerated = {"partial-word"}
    fd, control = bench.keep_open(device.node), bench.keep_open(f"{DEBUGFS}/control", os.O_WRONLY)
    wait = Call("fsync", (fd,)) if device.is_text else Call("ioctl", (fd, fbdev.WAIT_FOR_VSYNC, 0))
    replies = bench.attempt(
        write(control, b"host fail_skip=0 fail_count=60000"),
        *(call for seed in range(40) for call in (write(fd, content(device, seed), 0), sleep(0.5))),
        wait, write(control, b"host fail_count=0"), sleep(4))
    assert replies[-3][0] == -errno.EIO
    assert shows(device, 39), "with no new write"
    assert 5 < int(device.debugfs("errors")) < 20
    assert bench.news().count("cannot reach the panel") == 1


@pytest.mark.stress
@pytest.mark.parametrize("driver", ["ours", "the kernel's"])
def test_the_backpack_comes_back_at_any_point_of_a_start(bench, scale, driver):
    """Even where failed writes are hidden, a start that the panel missed part of must not count."""
    device = bench.add("st7066u-i2c" if driver == "ours" else bench.with_kernels_expander("st7066u-i2c"), backpack())
    shown = show_something(device)
    reinit = bench.keep_open(f"{device.path}/reinit", os.O_WRONLY)
    for missed in range(2, 60, scale(19, 1)):
        device.panel.fault("scramble")
        bench.control("host", fail_skip=0, fail_count=missed)
        bench.attempt(write(reinit, b"1", 0), sleep(2 * missed))
        assert shown(), missed


@pytest.mark.stress
@pytest.mark.no_kasan
@pytest.mark.parametrize("bus", quick_and_slow(ALL_BUSES, set(ALL_BUSES) - SLOW_BUSES, pytest.mark.slow_with_kasan))
def test_dips_and_stray_strobes_at_random_moments(bench, scale, bus):
    device, generator = bench.add(*ALL_BUSES[bus]), random.Random(bus)
    fd, control = bench.keep_open(device.node), bench.keep_open(f"{DEBUGFS}/control", os.O_WRONLY)
    for seed in range(scale(2, 100) if bus in SLOW_BUSES else scale(8, 1000)):
        fault, cure = generator.choice(["dip", "strobe"]), generator.choice(["reinit", "refresh"])
        bench.batch(write(fd, content(device, seed), 0), sleep(10 ** generator.uniform(-3.6, -1.5)),
                    write(control, f"fault {device.panel.name} {fault}".encode()),
                    Call("fsync", (fd,)), sleep(0.5))
        damage = device.panel.violations()
        if cure == "reinit":
            device["reinit"] = 1
        else:
            bench.refresh_once(device)
        assert shows(device, seed) and device.panel.violations() == damage, (seed, fault, cure)
        device.panel.tolerated = set(damage)


@pytest.mark.parametrize("chip", ONE_OF_EACH)
def test_signals_shorten_no_wait(bench, chip):
    device = bench.add(*ONE_OF_EACH[chip])
    shown = show_something(device)
    bench.sh(f"(trap : USR1; touch ready; echo 1 > {device.path}/reinit; touch done) & "
             "until [ -e ready ]; do usleep 100; done; "
             "until [ -e done ]; do kill -USR1 $! || break; usleep 200; done; wait; rm ready done")
    assert device.debugfs("recoveries") == "1" and shown()


@pytest.mark.parametrize("line, wired", [("st7567", MONO), ("st7628", COLOUR)])
def test_blanking_on_a_dead_bus_is_made_good(bench, line, wired):
    device = bench.add(line, wired)
    bench.control("host", fail_skip=0, fail_count=2)
    fbdev.blank(bench, bench.keep_open(device.node), fbdev.POWERDOWN)
    bench.sleep(2)
    assert device.panel["asleep"]
