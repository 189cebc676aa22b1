# SPDX-License-Identifier: GPL-2.0-only
"""Devices that go away, or never come, under their users."""
import errno
import mmap
import os
import re
import struct

import pytest

from rig.booting.agent import AT_FDCWD, SCRATCH, Call, load, read_at, shell, sleep, store, write
from rig.booting.emulator import warnings
from rig.host import RigError
from rig.wiring import mainboard
from support import fbdev
from support.bench import Bench
from support.device import Device
from support.drm import Card
from support.marks import quick_and_slow
from support.pictures import content, show_something
from support.setups import ALL_BUSES, COLOUR, GRAPHIC, HD44780, MONO, ONE_OF_EACH, SPLIT, second_text, text

KMEMLEAK_MIN_AGE_SECONDS = 5
IN_CREATE = 0x100
# One event with a name of under 16 characters.
INOTIFY_EVENT_BYTES = 32
# How DRM and vmalloc say that an allocation failed. A fault's trace has a heading, which still counts.
# drm_dev_register() leaves a card marked as registered when it fails late, and the core then warns as it frees it.
ALLOCATION_REPORT = r"\[drm.*\*ERROR\*|Call trace:|WARNING: .* drm_mode_object_unregister"
# Marks each cache but kmemleak's as one that may fail. When kmemleak cannot allocate, it prints with its lock held.
# The console's cursor takes that lock while it prints, so lockdep reports a cycle that has no driver in it.
FAIL_ALL_BUT_KMEMLEAK = "slab_debug=A;-,kmemleak_*"


def remove(bench, device, how):
    if how == "unbind":
        device.unbind()
        return
    # The kernel itself complains when an open file keeps a device, and so its node.
    bench.control("unload")
    bench.excuse(r"OF: ERROR: memory leak, expected refcount")


def leaks(bench):
    """kmemleak reports a block once it has been seen twice."""
    bench.sleep(KMEMLEAK_MIN_AGE_SECONDS)
    for _ in range(2):
        bench.write("/sys/kernel/debug/kmemleak", "scan")
    report = bench.text("/sys/kernel/debug/kmemleak")
    bench.write("/sys/kernel/debug/kmemleak", "clear")
    return report


def traffic(bench, *nodes):
    """Writers that go on until their node fails. Returns the command that ends them."""
    script = "; ".join(f"(while head -c 12288 /dev/urandom >{node} && [ ! -e /tmp/stop ]; "
                       "do :; done) >/dev/null 2>&1 & echo $!" for node in nodes)
    pids = bench.sh(f"rm -f /tmp/stop; {script}; sleep 0.3").split()
    return "touch /tmp/stop; " + "; ".join(
        f"while grep -qs '^State:.[^Z]' /proc/{pid}/status; do sleep 0.1; done" for pid in pids)


@pytest.mark.parametrize("how", ["unbind", "overlay"])
@pytest.mark.parametrize("chip", ONE_OF_EACH)
def test_removal_with_the_node_open_mapped_and_busy(smp, chip, how):
    device = smp.add(*ONE_OF_EACH[chip])
    node = device.node
    fd = smp.keep_open(node)
    address = None if device.is_text else smp.keep_mapped(fd, 8192)
    if address:
        smp.batch(store(address, b"\xff" * 4096))
    stop = traffic(smp, f"/proc/$PPID/fd/{fd}")
    assert smp.status(f"rmmod {chip} 2>/dev/null"), "an open node pins the module"

    remove(smp, device, how)
    assert not smp.exists(node)
    assert [reply[0] for reply in smp.attempt(write(fd, b"x"), read_at(fd))] == [-errno.ENODEV] * 2
    smp.attempt(Call("fsync", (fd,)), *([store(address, b"\x55" * 8192)] if address else []))
    smp.sh(stop)
    assert set(smp.lines()) == {"z"}


@pytest.mark.parametrize("chip", GRAPHIC)
def test_removal_after_a_mapping_that_was_only_read(bench, chip):
    """The debug kernel checks the pages as they are freed."""
    device = bench.add(chip, GRAPHIC[chip])
    picture = content(device, 0)
    device.send(picture)
    address = bench.keep_mapped(bench.keep_open(device.node), len(picture), protection=mmap.PROT_READ)
    assert bench.batch(load(address, len(picture)))[0][1] == picture
    bench.close_all()
    bench.sh(f"rmmod {chip}")


@pytest.mark.parametrize("how", ["unbind", "overlay"])
def test_removal_in_the_middle_of_a_flip(smp, how):
    device = smp.add("st7628,speed=200000", COLOUR)
    card = Card(smp, device.card)
    (first, _, _), (second, address, _) = (card.buffer(96, 64, 16) for _ in range(2))
    card.set_crtc(first)
    flip, wait = card.flip(second)
    smp.batch(store(address, b"\xff" * 12288), flip)
    remove(smp, device, how)
    smp.batch(wait)
    smp.attempt(store(address, bytes(12288)))
    assert smp.attempt(card.flip(first)[0])[0][0] == -errno.ENODEV and device.panel["asleep"]


@pytest.mark.parametrize("how", ["unbind", "overlay"])
def test_dev_lcd_outlives_its_panel(smp, how):
    device = smp.add(*text(20, 4))
    fd = smp.keep_open("/dev/lcd", os.O_WRONLY)
    smp.batch(write(fd, b"\x1b[LC\x1b[Lx19y3;\xe2"))
    remove(smp, device, how)
    smp.batch(write(fd, b"\x86\x92 nobody\n\x1b[L*\x1b[LG0ff;\x1b[LI\x1b[Lb"))
    assert smp.attempt(Call("fsync", (fd,)))[0][0] == -errno.ENODEV
    smp.control("unload")
    smp.control("detach", smp.panels.pop().name)

    device = smp.add("st7066u", SPLIT)
    smp.batch(write(fd, b"a smaller panel"), Call("fsync", (fd,)))
    assert device.rows() == ["a smaller panel"] and device.panel.cells()[0][15] == "20_"


def test_an_open_dev_lcd_pins_the_module(bench):
    device = bench.add(*text(16, 2))
    fd = bench.keep_open("/dev/lcd", os.O_WRONLY)
    assert bench.status("rmmod st7066u 2>/dev/null")
    bench.batch(write(fd, b"still here"), Call("fsync", (fd,)))
    assert device.rows() == ["still here", ""]

    bench.clear_bench()
    assert not bench.exists("/sys/module/st7066u")
    heir = bench.add_peer(*text(16, 2), HD44780)
    bench.charlcd("handed on")
    assert heir.rows()[0] == "handed on"


def schedule(policy, priority):
    return Call("sched_setscheduler", (0, policy, SCRATCH), struct.pack("<i", priority))


def test_dev_lcd_opened_the_moment_it_appears(bench):
    """A real-time thread gets in before the core has finished registering."""
    panel = bench.plug(SPLIT)
    bench.apply(mainboard.load("st7066u", bench.cpus))
    watch = bench.call("inotify_init1", os.O_CLOEXEC)
    bench.descriptors.append(watch)
    bench.call("inotify_add_watch", watch, SCRATCH, IN_CREATE, data=b"/dev\0")
    next_node = Call("read", (watch, SCRATCH, INOTIFY_EVENT_BYTES), fetch=INOTIFY_EVENT_BYTES)
    *_, (_, event), (fd, _), _ = bench.batch(
        shell("(usleep 100000; modprobe st7066u) &"), schedule(os.SCHED_FIFO, 1),
        next_node, next_node, Call("openat", (AT_FDCWD, SCRATCH, os.O_WRONLY), b"/dev/lcd\0"),
        schedule(os.SCHED_OTHER, 0))
    bench.descriptors.append(fd)
    assert event[16:20] == b"lcd\0", "the first was the trial of the minor"
    bench.batch(sleep(1), write(fd, b"early bird"), Call("fsync", (fd,)))
    assert Device(bench, "/sys/bus/platform/devices/st7066u@15", panel).rows() == ["early bird"]


@pytest.mark.parametrize("first", ["ours", "theirs"])
def test_beside_hd44780(bench, first):
    other = second_text(16, 2)
    if first == "theirs":
        owner = bench.add_peer(*other, HD44780)
        ours = bench.add(*text(16, 2))
    else:
        owner = ours = bench.add(*text(16, 2))
        panel = bench.plug(other[1])
        bench.sleep(0.1)
        latecomer = bench.declare(other[0], panel, HD44780)
        assert not latecomer.bound
    bench.charlcd("to the owner")
    assert owner.rows()[0] == "to the owner" and show_something(ours)()
    ours.unbind()
    bench.sh("rmmod st7066u")
    if first == "ours":
        bench.write("/sys/bus/platform/drivers/hd44780/bind", latecomer.name)
    bench.charlcd("\fstill there")
    assert (owner if first == "theirs" else latecomer).rows()[0] == "still there"


@pytest.mark.stress
@pytest.mark.only_on("6.12-debug")
@pytest.mark.parametrize("bus", ALL_BUSES)
def test_binding_again_and_again_leaks_nothing(smp, scale, bus):
    device = smp.add(*ALL_BUSES[bus])
    # Only device numbers take many binds to run out, and those do not depend on the bus.
    for _ in range(scale(1, 200 if bus in ("backpack", "st7567-spi", "st7628-spi") else 20)):
        device.unbind()
        device.bind()
    assert show_something(device)()
    device.unbind()
    # A scan is slow, and finds what any earlier test in this guest leaked too.
    if scale(bus == "st7628-6800", True):
        assert not leaks(smp)


@pytest.mark.stress
@pytest.mark.only_on("6.12-debug")
@pytest.mark.parametrize("chip", quick_and_slow(ONE_OF_EACH, ["st7628"], pytest.mark.slow_with_kasan))
def test_each_allocation_fails_in_turn(guests, scale, chip):
    """The console takes each graphic panel as it comes, so its allocations fail too."""
    line, wired = ONE_OF_EACH[chip]
    line += ",drm" * (chip == "st7567")
    turns, refusals = iter(range(1, 100000, scale(11, 1))), 0
    while True:
        # After the DRM core's oops, its locks stay held. A panic ends that guest at once, and a new one goes on.
        bench = guests("leaks", timed=True, options=f"oops=panic kmemleak=on {FAIL_ALL_BUT_KMEMLEAK}", console=True)
        bench.write("/sys/kernel/debug/failslab/cache-filter", "Y")
        device = bench.add(line + ",backlight-pwm", wired.but(power=17),
                           supplies={"vddi" if chip == "st7628" else "vdd": 17})
        device.unbind()
        bind = bench.keep_open(f"{device.driver}/bind", os.O_WRONLY)
        try:
            for nth in turns:
                _, left = bench.failing_allocation(nth, write(bind, device.name.encode(), 0))
                refusals += not device.bound
                if device.bound:
                    device.unbind()
                assert bench.lines().replace("z", "") == "0", f"only the supply's pin, and off ({nth})"
                if left:
                    break
            break
        except RigError:
            # The DRM core oopses when it cannot allocate a minor's device, whatever the driver.
            before, _, oops = bench.news().partition("Unable to handle kernel")
            assert "drm_minor_alloc_release" in oops, bench.news()
            assert all(re.search(ALLOCATION_REPORT, line) for line in warnings(before)), before

    with bench.test():
        bench.excuse(ALLOCATION_REPORT)
        assert refusals > 1 and not leaks(bench)
        device.bind()
        assert device.is_text or device["console"] == "1"
        bench.free_from_console()
        assert show_something(device)()


@pytest.mark.parametrize("bus", ["8bit", "st7567-spi", "st7567-8080", "st7628-6800"])
def test_each_line_is_missing_in_turn(bench, bus):
    line = ALL_BUSES[bus][0] + {"8bit": ",pin_rw=16,pin_bl=12"}.get(bus, "")
    properties = bench.properties_of(line)
    for name in (name for name in properties if name.endswith("-gpios")):
        cells = properties[name][:-2] + [99, 0]
        assert not bench.declare(line, properties={name: cells}).bound
        assert set(bench.lines()) == {"z"} and name in bench.text("/sys/kernel/debug/devices_deferred")
        bench.control("unload")


def three_panels(bench):
    return [bench.add(*text(16, 2)), bench.add("st7567", MONO),
            bench.add("st7628,spi0-1,reset-gpio=22", COLOUR.but(ce=1, reset=22))]


def test_suspend_during_traffic(smp):
    devices = three_panels(smp)
    stop = traffic(smp, *(device.node for device in devices))
    smp.suspend()
    smp.sh(stop)
    assert all(show_something(device)() for device in devices)


def test_reboot_during_traffic(kernel):
    with Bench(kernel, timed=False) as bench:
        traffic(bench, *(device.node for device in three_panels(bench)[1:]), "/dev/lcd")
        with pytest.raises(RigError, match="has stopped"):
            bench.status("reboot -f")
        log = bench.log()
    last_words = dict(re.findall(r"lcdsim: (panel\d \S+) (.*?)\r?$", log, re.M))
    assert last_words["panel0 display"] == last_words["panel1 asleep"] == last_words["panel2 asleep"] == "1"
    assert "violation" not in log and not warnings(log)


@pytest.mark.stress
@pytest.mark.thorough("6.12")
def test_everything_at_once(kernel, scale):
    with Bench(kernel, timed=False, console=True) as bench, bench.test():
        bench.channel.settimeout(300)
        devices = lcd, mono, colour = three_panels(bench)
        jobs = ["head -c 300 /dev/urandom > /dev/lcd", "date > /dev/tty1", "cat /dev/lcd0",
                f"echo $((n % 2)) > {mono.path}/dither", f"echo 0b > {lcd.path}/rom",
                *(f"head -c 12288 /dev/urandom > {device.node}" for device in devices),
                *(f"echo 1 > {device.path}/reinit; sleep 0.5" for device in devices),
                *(job for device in (mono, colour) for job in (
                    f"cat {device.node}",
                    f"echo $((n % 2 * 4)) > /sys/class/graphics/{device.node[5:]}/blank; sleep 1",
                    f"echo $((n % 2)) > {device.path}/invert"))]
        for device in devices:
            device["refresh"] = 1
        bench.sh("".join(f"(n=0; while [ ! -e /tmp/stop ]; do n=$((n + 1)); {job} || :; done "
                         ">/dev/null 2>&1) &\n" for job in jobs) +
                 f"sleep {scale(4, 120)}; touch /tmp/stop; wait")

        bench.write("/dev/tty1", "\x1b[?25l")
        bench.charlcd("\n\x1b[LI\x1b[Lc\x1b[Lb")
        for device in (mono, colour):
            device["invert"] = 0
            fbdev.blank(bench, bench.keep_open(device.node), fbdev.UNBLANK)
        for device in devices:
            device["refresh"] = 0
            assert show_something(device)() and device.debugfs("errors") == "0"
