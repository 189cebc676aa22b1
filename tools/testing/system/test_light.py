# SPDX-License-Identifier: GPL-2.0-only
"""The backlight follows the last order, and what is left when the system goes down."""
import os
import re

import pytest

from rig.booting.agent import read_at, shell, sleep, write
from rig.booting.emulator import warnings
from rig.booting.guest import DEBUGFS
from rig.host import RigError
from rig.wiring.devicetree import Node
from support import fbdev
from support.bench import Bench, set_properties
from support.kernel_drivers import MIPI_DBI, install_mipi_dbi_commands, with_panel_timing
from support.marks import quick_and_slow
from support.pictures import show_something
from support.setups import COLOUR, MONO, backpack, text

ESC = "\x1b[L"
# Each with the line that lights it, and that line's state then.
LIGHTS = {"gpio": (*text(16, 2, "pin_bl=12"), 12, "1"), "pwm": (*text(16, 2, "backlight-pwm"), 12, "1"),
          "backpack": ("st7066u-i2c", backpack(), 123, "z")}
MONITOR_LIGHT = 16
BL_POWER = "/sys/class/backlight/*/bl_power"


@pytest.fixture(params=LIGHTS)
def lcd(bench, request):
    line, wired, pin, on = LIGHTS[request.param]
    device = bench.add(line, wired)
    device.lit = lambda lines=None: (lines or bench.lines())[pin] == on
    return device


@pytest.mark.parametrize("on", [0, 1])
def test_nothing_but_an_order_changes_it(bench, lcd, on):
    lcd["backlight"] = on
    for disturbance in (lambda: bench.charlcd("hi"), lambda: bench.sleep(10), lambda: bench.charlcd(f"{ESC}I"),
                        lambda: lcd.send(b"\x1b[L+\x1b[L-"), lambda: lcd.__setitem__("reinit", 1), bench.suspend):
        disturbance()
        assert lcd.lit() == on and lcd["backlight"] == str(on)


@pytest.mark.parametrize("escape, other", [("+", "off"), ("-", "on")])
def test_an_escape_acts_each_time(bench, lcd, escape, other):
    for pieces in ([ESC + escape], ["\x1b", "[L", escape]):
        bench.sh(f"lcdctl backlight {other}")
        assert lcd.lit() == (other == "on")
        bench.charlcd(*pieces)
        assert lcd.lit() == (escape == "+") == (lcd["backlight"] == "1")


@pytest.mark.parametrize("before, meanwhile, seen", [(0, "", [True, False]), (1, "", [True, True]),
                                                     (0, ESC + "+", [True, True]), (1, ESC + "-", [False, False])])
def test_a_flash_returns_to_the_last_order(bench, lcd, before, meanwhile, seen):
    lcd["backlight"] = before
    fd, lines = bench.keep_open("/dev/lcd", os.O_WRONLY), bench.keep_open(f"{DEBUGFS}/lines", os.O_RDONLY)
    replies = bench.batch(write(fd, f"{ESC}*{meanwhile}".encode()), sleep(3), read_at(lines), sleep(2), read_at(lines))
    assert [lcd.lit(reply[1].decode("latin-1")) for reply in replies[2::2]] == seen


def test_on_for_a_time(bench, lcd):
    lines = bench.keep_open(f"{DEBUGFS}/lines", os.O_RDONLY)
    two_seconds = shell("lcdctl backlight on --for 2")
    steps = [([two_seconds], True), ([sleep(1.5), two_seconds, sleep(1.5)], True), ([sleep(1)], False),
             ([two_seconds, shell("lcdctl backlight on"), sleep(3)], True),
             ([shell(f"lcdctl backlight --for 6; printf '{ESC}*' > /dev/lcd"), sleep(5)], True), ([sleep(2)], False)]
    calls = [call for step, _ in steps for call in (*step, read_at(lines))]
    replies = zip(calls, bench.batch(*calls))
    assert [lcd.lit(data.decode("latin-1")) for call, (_, data) in replies if call.fetch] == [lit for _, lit in steps]
    assert bench.sh("lcdctl backlight --for 9; lcdctl backlight; sleep 10; lcdctl backlight") == "on\noff\n"
    for wrong in ("off --for 2", "0 --for 2", "on --for 0", "on --for soon"):
        assert bench.run(f"lcdctl backlight {wrong}")[0] == 2 and not lcd.lit(), wrong


def test_the_backlight_class_gives_orders_too(bench):
    lcd = bench.add(*LIGHTS["pwm"][:2])
    for order, lit in ((f"echo 4 > $(ls {BL_POWER})", False), (f"printf '{ESC}+' > /dev/lcd", True),
                       ("lcdctl backlight off", False), (f"echo 0 > $(ls {BL_POWER})", True),
                       ("echo 0 > $(ls /sys/class/backlight/*/brightness); lcdctl backlight on", True)):
        bench.sh(f"{order}; echo text > /dev/lcd0; echo 1 > {lcd.path}/reinit")
        assert (bench.lines()[12] == "1") == lit == (lcd["backlight"] == "1"), order


def add_monitor_backlight(bench):
    light = Node("monitor-backlight")
    set_properties(light, {"compatible": "gpio-backlight", "gpios": bench.gpio(MONITOR_LIGHT), "default-on": True})
    bench.add_node("/", Node("", {}, [light]))


def add_monitor(bench):
    """It has one of the kernel's DRM drivers, since vfb cannot blank, and this suite switches no other backlight."""
    install_mipi_dbi_commands(bench)
    add_monitor_backlight(bench)
    monitor = bench.declare(with_panel_timing("st7628,spi0-1,dc-gpio=23", COLOUR), properties=MIPI_DBI)
    bench.free_from_console()
    return monitor


@pytest.mark.parametrize("line, wired", [LIGHTS["pwm"][:2], ("st7567,backlight-pwm", MONO),
                                         ("st7567,backlight-gpio=12", MONO)])
def test_another_displays_blanking_leaves_it(bench, line, wired):
    device = bench.add(line, wired)
    monitor = bench.keep_open(add_monitor(bench).node)
    for on in (1, 0):
        device["backlight"] = on
        for mode in (fbdev.UNBLANK, fbdev.POWERDOWN) * 2:
            bench.call("ioctl", monitor, fbdev.BLANK, mode)
            lines = bench.lines()
            assert (lines[MONITOR_LIGHT] == "1") == (mode == fbdev.UNBLANK)
            assert (lines[12] == "1") == on


# Linux 6.1 gives a framebuffer no way to prevent it.
@pytest.mark.only_on("6.12", "6.12-debug", "7")
@pytest.mark.parametrize("line", ["st7567", "st7567,backlight-pwm"])
def test_blanking_leaves_other_displays_backlights(bench, line):
    add_monitor_backlight(bench)
    fd = bench.keep_open(bench.add(line, MONO).node)
    for mode in (fbdev.UNBLANK, fbdev.POWERDOWN) * 2:
        fbdev.blank(bench, fd, mode)
        assert bench.lines()[MONITOR_LIGHT] == "1"


def last_words(bench):
    """The models' states once every driver has shut down."""
    with pytest.raises(RigError, match="has stopped"):
        bench.status("reboot -f")
    assert "violation" not in bench.log() and not warnings(bench.log())
    return dict(re.findall(r"lcdsim: (\w+ \S+) (.*?)\r?$", bench.log(), re.M))


ENDINGS = [("", 0, "Rel", False), (",shutdown=keep", 0, "Bye", False), (",shutdown=keep", 1, "Bye", True),
           (",shutdown=off", 1, None, False)]


@pytest.mark.parametrize("light, parameter, on, shown, lit", quick_and_slow(
    [(light, *ending) for light in LIGHTS for ending in ENDINGS],
    [(light, *ending) for light, ending in zip(["backpack", "gpio", "pwm", "backpack"], ENDINGS)]))
def test_a_character_panel_at_shutdown(kernel, light, parameter, on, shown, lit):
    line, wired, pin, level = LIGHTS[light]
    with Bench(kernel, timed=True) as bench:
        assert bench.add(line + parameter, wired)["shutdown"] == (parameter.partition("=")[2] or "message")
        bench.sh(f"lcdctl text Bye; lcdctl backlight {on * 100}")
        state = last_words(bench)
    assert state["panel0 row0"].startswith(shown.encode().hex(" ") if shown else "--")
    assert (state["host lines"][pin] == level) == lit


def test_graphic_panels_at_shutdown(kernel):
    with Bench(kernel, timed=True) as bench:
        mono = bench.add("st7567,backlight-pwm,shutdown=keep", MONO)
        colour = bench.add("st7628,spi0-1,reset-gpio=22,backlight-gpio=16", COLOUR.but(ce=1, reset=22))
        assert show_something(mono)() and colour["shutdown"] == "off"
        with pytest.raises(OSError):
            colour["shutdown"] = "message"
        mono["shutdown"], colour["shutdown"] = "off", "keep"
        colour.panel.clear()
        state = last_words(bench)
    assert (state["panel0 asleep"], state["host lines"][12]) == ("1", "z")
    assert (state["panel1 asleep"], state["panel1 commands"], state["host lines"][16]) == ("0", "0", "1")
