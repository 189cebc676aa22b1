# SPDX-License-Identifier: GPL-2.0-only
"""Who gets the kernel's console. vfb plays the monitor."""
import struct

import pytest

from support import fbdev
from support.bench import Bench
from support.pictures import is_blank, show_something
from support.setups import COLOUR, GRAPHIC, MONO

FBCON = "$(dirname $(grep -l frame /sys/class/vtconsole/*/name))"
MONITOR = "modprobe vfb vfb_enable=1"
SECOND = "st7628,spi0-1,reset-gpio=22", COLOUR.but(ce=1, reset=22)


class HeadlessPi(Bench):
    """The firmware's framebuffer goes away once the first panel has come, which is therefore fb1."""

    def __init__(self, kernel, **arguments):
        super().__init__(kernel, firmware_fb=True, **arguments)

    def add(self, *panel):
        device = super().add(*panel)
        if len(self.panels) == 1:
            self.sh("coldplug")
            self.remove_firmware_fb()
        return device


@pytest.fixture(params=[Bench, HeadlessPi])
def fresh(kernel, request):
    """The console's map outlives the framebuffers in it, so each test has its own boot."""
    with request.param(kernel, timed=True) as bench, bench.test():
        yield bench


def prompt(guest):
    guest.write("/dev/tty1", "\nlogin: ")
    guest.sleep(0.5)


def keeps_a_picture(device):
    shown = show_something(device)
    prompt(device.guest)
    return shown()


def the_monitor_has_it(guest):
    (name,) = (name for name in guest.names("/sys/class/graphics") if name != "fbcon" and
               guest.text(f"/sys/class/graphics/{name}/name") == "Virtual FB")
    guest.run(f"cat /dev/zero > /dev/{name}")
    prompt(guest)
    return guest.sh(f"tr -d '\\0' < /dev/{name} | wc -c").strip() != "0"


@pytest.mark.parametrize("chip", GRAPHIC)
def test_with_no_monitor_a_picture_stays_clean(bench, chip):
    device = bench.add(chip, GRAPHIC[chip])
    assert device.node == "/dev/fb0" and keeps_a_picture(device) and device["console"] == "0"


@pytest.mark.parametrize("fresh, first", [(Bench, "panel"), (Bench, "monitor"), (HeadlessPi, "panel")],
                         indirect=["fresh"])
def test_a_monitor_keeps_the_console(fresh, first):
    fresh.sh(MONITOR if first == "monitor" else ":")
    device = fresh.add("st7567", MONO)
    # The second command is udev's.
    fresh.sh(f"{MONITOR}; lcdctl console auto")
    assert the_monitor_has_it(fresh) and keeps_a_picture(device)

    fresh.sh("lcdctl console on; lcdctl console auto")
    assert not keeps_a_picture(device) and not the_monitor_has_it(fresh)
    fresh.sh("lcdctl console off")
    assert is_blank(device.panel) and the_monitor_has_it(fresh) and keeps_a_picture(device)


@pytest.mark.parametrize("fresh", [Bench], indirect=True)
def test_con2fbmap(fresh):
    """Once the firmware's framebuffer has gone, the kernel's map names the panel, and con2fbmap does nothing."""
    device = fresh.add("st7628", COLOUR)
    prompt(fresh)
    fresh.ioctl(fresh.keep_open(device.node), fbdev.PUT_CONSOLE_MAP, struct.pack("<2I", 1, 0))
    assert not keeps_a_picture(device) and fresh.sh("lcdctl console") == "on\n"


def test_the_overlays_parameter(fresh):
    device = fresh.add("st7567,console", MONO)
    assert not keeps_a_picture(device)
    fresh.sh(f"{MONITOR}; lcdctl console auto")
    assert not keeps_a_picture(device)


@pytest.mark.parametrize("options, taken", [
    ("fbcon=map:0", [True, False]), ("fbcon=rotate:0,map:1", [False, True]), ("fbcon=map:9", [False, False]),
    ("fbcon=font:VGA8x8 other=map:0", [False, False])])
def test_the_command_line(kernel, options, taken):
    with Bench(kernel, options, timed=True) as bench, bench.test():
        devices = bench.add("st7567", MONO), bench.add(*SECOND)
        assert [not keeps_a_picture(device) for device in devices] == taken
        bench.sh(f"{MONITOR}; lcdctl console auto")
        assert the_monitor_has_it(bench) == ("fbcon=font" in options)


def test_on_and_off_with_no_monitor(fresh):
    device = fresh.add("st7567", MONO)
    prompt(fresh)
    for _ in range(2):
        fresh.sh("lcdctl console on")
        assert not keeps_a_picture(device)
        fresh.sh("lcdctl console off")
        assert is_blank(device.panel) and keeps_a_picture(device) and fresh.sh("lcdctl console") == "off\n"


@pytest.mark.parametrize("fresh", [Bench], indirect=True)
def test_a_panel_in_the_place_of_a_monitor_that_left(fresh):
    """As when vc4 removes the firmware's framebuffer. The VT layer then takes no refusal."""
    fresh.sh(MONITOR)
    assert the_monitor_has_it(fresh)
    mono = fresh.add("st7567", MONO)
    fresh.write("/sys/bus/platform/drivers/vfb/unbind", "vfb.0")
    colour = fresh.add(*SECOND)
    assert colour.node == "/dev/fb0" and keeps_a_picture(colour) and keeps_a_picture(mono)

    fresh.sh("lcdctl -p st7628 console on")
    assert not keeps_a_picture(colour)
    fresh.sh("lcdctl -p st7628 console off; echo vfb.0 > /sys/bus/platform/drivers/vfb/bind; lcdctl console auto")
    assert the_monitor_has_it(fresh) and keeps_a_picture(colour)


@pytest.mark.parametrize("command", ["lcdctl console on", f"echo 1 > {FBCON}/bind"], ids=["lcdctl", "sysfs"])
@pytest.mark.parametrize("fresh", [HeadlessPi], indirect=True)
def test_the_panel_is_unbound_under_the_console(fresh, command):
    device = fresh.add("st7567", MONO)
    fresh.sh(command)
    assert device.node == "/dev/fb1" and not keeps_a_picture(device)
    device.unbind()
    prompt(fresh)
    fresh.sh("rmmod st7567 sitronix-lcd-fb")


@pytest.mark.parametrize("fresh", [HeadlessPi], indirect=True)
def test_a_monitor_comes_and_goes_after_console_on(fresh):
    device = fresh.add("st7567", MONO)
    fresh.sh(f"lcdctl console on; {MONITOR}; lcdctl console off")
    assert the_monitor_has_it(fresh)
    fresh.write("/sys/bus/platform/drivers/vfb/unbind", "vfb.0")
    assert keeps_a_picture(device)


@pytest.mark.parametrize("fresh", [Bench], indirect=True)
def test_a_monitor_takes_over_the_one_console_of_a_panel_that_goes(fresh):
    fresh.sh(f"{MONITOR}; echo > /dev/tty2")
    device = fresh.add("st7567", MONO)
    with fresh.opened(device.node) as fd:
        fresh.ioctl(fd, fbdev.PUT_CONSOLE_MAP, struct.pack("<2I", 1, 1))
    assert not keeps_a_picture(device)
    device.unbind()
    assert the_monitor_has_it(fresh)


def blank_the_console(guest):
    """As "setterm --blank force" does, or the kernel after consoleblank seconds."""
    with guest.opened("/dev/tty1") as fd:
        guest.ioctl(fd, fbdev.TIOCLINUX, fbdev.BLANK_SCREEN)
    guest.sleep(0.5)


def test_a_blanked_console_leaves_the_panel_awake_when_it_goes(fresh):
    device = fresh.add("st7567", MONO)
    fresh.sh("lcdctl console on")
    blank_the_console(fresh)
    assert device.panel["asleep"]
    fresh.sh("lcdctl console off")
    assert show_something(device)()


@pytest.mark.parametrize("fresh", [HeadlessPi], indirect=True)
def test_an_uninvited_console_neither_blanks_a_panel_nor_pins_its_module(fresh):
    devices = fresh.add("st7567", MONO), fresh.add(*SECOND)
    blank_the_console(fresh)
    assert devices[1].node == "/dev/fb0" and all(show_something(device)() for device in devices)
    fresh.sh("rmmod st7628 st7567")
