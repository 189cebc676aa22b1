# SPDX-License-Identifier: GPL-2.0-only
"""The RGB backlights of boards, with only the drivers that Pi OS has."""
import os

import pytest

from rig.booting.session import Session
from rig.building import project
from rig.wiring.devicetree import Node
from rig.wiring.known_boards import DFROBOT_2D, PCA9633, SGM31323, SN3193, SN3218
from support import fbdev
from support.bench import set_properties
from support.pictures import show_something
from support.setups import TEXT_BUSES, backpack, board_on

LED = "/sys/class/leds/rgb:backlight"
PLATE, GROVE = TEXT_BUSES["mcp23017"], TEXT_BUSES["aip31068"][1]
GFX_HAT = board_on("spi", "pimoroni,gfx-hat", a0=6, reset=5)
DOT_3000 = board_on("spi", "pimoroni,display-o-tron", a0=25)
# From each board's own library: its chip, that chip's address, and the colour of each channel.
BOARDS = {
    "aip31068,rgb": (GROVE, PCA9633, 0x62, "bgr-"),
    "aip31068,rgb_addr=0x60": (GROVE, PCA9633, 0x60, "bgr-"),
    "aip31068,grove-v5": (GROVE, SGM31323, 0x30, "rgb"),
    "aip31068,dfrobot-2d": (GROVE, DFROBOT_2D, 0x2D, "rgb"),
    "aip31068,dfrobot-30": (GROVE, SGM31323, 0x30, "rgb"),
    "aip31068,dfrobot-6b": (GROVE, SN3193, 0x6B, "bgr"),
    "aip31068,waveshare": (GROVE, SN3193, 0x6B, "bgr"),
    "st7567,gfx-hat,rgb": (GFX_HAT, SN3218, 0x54, "bgr" * 6),
    "st7036,dothat,rgb": (DOT_3000.but(reset=12), SN3218, 0x54, "bgr" * 6),
    "st7036,dot3k,rgb": (DOT_3000, SN3218, 0x54, "rgb" * 3 + "-" * 9),
    "st7036,rgb,dot3k": (DOT_3000, SN3218, 0x54, "rgb" * 3 + "-" * 9),
}


def add(bench, line):
    wired, chip, address, _ = BOARDS[line]
    bench.control("host", led_chip=chip, led_address=address)
    return bench.add(line, wired, expanders=False)


def shows(bench, line, red, green, blue):
    most = 192 if "dfrobot-30" in line else 255
    levels = {"r": red, "g": green, "b": blue, "-": 0}
    return bench.leds() == pytest.approx([levels[colour] * most / 255 for colour in BOARDS[line][3]], abs=0.99)


@pytest.mark.parametrize("line", BOARDS)
def test_on_off_percent_and_colour(bench, line):
    device = add(bench, line)
    for command, (red, green, blue) in (
            (":", (255, 255, 255)), ("lcdctl backlight off", (0, 0, 0)),
            ("lcdctl backlight --color ff8020", (255, 128, 32)), ("lcdctl backlight 50", (128, 64, 16)),
            ("lcdctl backlight off; lcdctl backlight on", (128, 64, 16)),
            (f"echo 1 > {device.path}/reinit", (128, 64, 16)), ("lcdctl backlight 0", (0, 0, 0)),
            ("lcdctl backlight --color blue 100", (0, 0, 255)),
            (f"echo 10 20 30 > {LED}/multi_intensity", (10, 20, 30)),
            (f"echo 0 > {LED}/brightness; lcdctl backlight on", (10, 20, 30)), ("lcdctl backlight off", (0, 0, 0))):
        bench.sh(f"{command}; sleep 0.1")
        assert shows(bench, line, red, green, blue), (command, bench.leds())
    assert bench.text(f"{LED}/multi_index") == "red green blue"


def test_pimoronis_chip_is_left_alone_unless_asked_for(bench):
    bench.add_node("i2c1", Node("", {"status": b"okay\0"}))
    bench.add("st7567,gfx-hat", GFX_HAT)
    assert not bench.exists("/sys/bus/i2c/devices/1-0054")


@pytest.mark.parametrize("line, wired, advice", [
    ("st7567,gfx-hat", GFX_HAT, "add rgb "), ("st7036,dot3k", DOT_3000, "add rgb "),
    ("st7036,dothat", DOT_3000.but(reset=12), "add rgb "), ("aip31068", GROVE, "always on"),
    ("aip31068,rgb", GROVE, "did not answer"), ("aip31068,grove-v5", GROVE, "did not answer")])
def test_lcdctl_says_why_it_cannot_drive_a_backlight(bench, line, wired, advice):
    bench.add(line, wired, expanders=False)
    status, output = bench.run("lcdctl backlight on")
    assert status == 1 and advice in output and "pwm" not in output and "pin_bl" not in output
    assert ("backlight's chip did not answer" in bench.run("lcdctl doctor")[1]) == (advice == "did not answer")


def test_a_backlight_of_one_colour_refuses_another(bench):
    bench.add("st7066u-i2c", backpack())["backlight"] = 0
    status, output = bench.run("lcdctl backlight --color red")
    assert status == 1 and "only one colour" in output and bench.sh("lcdctl backlight") == "off\n"


def test_an_led_that_the_user_has_put_on_the_trigger(bench):
    led, leds = Node("led"), Node("own-leds", {"compatible": b"gpio-leds\0"})
    set_properties(led, {"gpios": bench.gpio(16), "label": "own"})
    leds.children.append(led)
    bench.add_node("/", Node("", {}, [leds]))
    bench.add(*TEXT_BUSES["4bit"], properties={"sitronix,light-trigger": "desk"})
    bench.sh("modprobe leds-gpio; echo desk > /sys/class/leds/own/trigger")
    for word, level in (("on", "1"), ("off", "0")):
        bench.sh(f"lcdctl backlight {word}; sleep 0.1")
        assert bench.lines()[16] == level


def rebind(bench, path):
    driver, name = bench.sh(f"realpath {path}/driver").strip(), os.path.basename(path)
    bench.write(f"{driver}/unbind", name)
    assert not any(bench.leds())
    bench.write(f"{driver}/bind", name)
    bench.sleep(1)


@pytest.mark.parametrize("line", ["aip31068,grove-v5", "st7567,gfx-hat,rgb"])
def test_a_rebind_of_the_led_chip_or_the_backlight_keeps_colour_brightness_and_switch(bench, line):
    device = add(bench, line)
    chip, backlight = bench.i2c_device(BOARDS[line][2]), bench.sh(f"realpath {LED}/device").strip()
    # Linux 6.1 links the two by the device tree, so that they are rebound together, until the panel is rebound.
    for part in (chip, chip, backlight):
        bench.sh("lcdctl backlight --color ff8020 50")
        rebind(bench, part)
        assert shows(bench, line, 128, 64, 16)
        device["backlight"] = 0
        rebind(bench, part)
        assert shows(bench, line, 0, 0, 0)
        device["backlight"] = 1
        assert shows(bench, line, 128, 64, 16)
        rebind(bench, device.path)


@pytest.mark.parametrize("line", ["aip31068,rgb", "aip31068,grove-v5", "aip31068,dfrobot-6b"])
def test_an_led_chip_that_comes_late_or_loses_power(bench, line):
    wired, chip, address, _ = BOARDS[line]
    device = bench.add(line, wired, expanders=False)
    assert "did not answer" in bench.run("lcdctl backlight --color ff8020 50")[1]
    assert show_something(device)() and device.debugfs("errors") == "0", "the picture does not suffer"
    bench.control("host", led_chip=chip, led_address=address)
    bench.sleep(2.5)
    assert shows(bench, line, 128, 64, 16) and bench.news().count("cannot reach the LEDs") == 1

    for remedy in (f"echo 1 > {device.path}/reinit", "lcdctl backlight on"):
        bench.control("host", led_chip=0)
        bench.control("host", led_chip=chip)
        assert shows(bench, line, 0, 0, 0)
        bench.sh(remedy)
        assert shows(bench, line, 128, 64, 16)


@pytest.mark.parametrize("line", ["aip31068,rgb", "st7567,gfx-hat,rgb"])
def test_a_failed_transfer_to_the_leds_is_made_good(bench, line):
    device = add(bench, line)
    for skip in range(6):
        bench.sh("lcdctl backlight --color red")
        bench.control("host", fail_skip=skip, fail_count=1)
        bench.write(f"{LED}/multi_intensity", "0 0 255")
        bench.sleep(0.5)
        assert shows(bench, line, 0, 0, 255), skip

    bench.control("host", fail_skip=0, fail_count=1000)
    status, output = bench.run("lcdctl backlight off")
    assert status == 1 and device["backlight_status"] == "unreachable", output
    bench.control("host", fail_count=0)
    bench.sleep(2.5)
    assert shows(bench, line, 0, 0, 0) and bench.sh("lcdctl backlight") == "off\n"


def test_a_blanked_display_stays_dark_and_remembers(bench):
    line = "st7567,gfx-hat,rgb"
    fd = bench.keep_open(add(bench, line).node)
    bench.sh("lcdctl backlight 20")
    fbdev.blank(bench, fd, fbdev.POWERDOWN)
    assert "is blanked" in bench.sh("lcdctl backlight on") and bench.sh("lcdctl backlight 2>/dev/null") == "off\n"
    bench.sh(f"echo 255 0 255 > {LED}/multi_intensity; sleep 0.1")
    assert shows(bench, line, 0, 0, 0)
    fbdev.blank(bench, fd, fbdev.UNBLANK)
    assert shows(bench, line, 51, 0, 51) and bench.sh("lcdctl backlight") == "on\n"


def test_the_leds_own_files_are_requests_like_any_other(bench):
    line = "aip31068,grove-v5"
    device = add(bench, line)
    for command, level in ((f"echo 0 > {LED}/brightness", 0), ("lcdctl backlight on", 255),
                           (f"echo 0 > {device.path}/backlight", 0), (f"echo 255 255 255 > {LED}/multi_intensity", 0),
                           (f"echo 40 > {LED}/brightness", 40), (f"echo lcd-rgb-light > {LED}/trigger", 40),
                           (f"echo lcd-rgb-light > {LED}/trigger", 40), (r"printf '\033[L-' > /dev/lcd", 0)):
        bench.sh(f"{command}; sleep 0.1")
        assert shows(bench, line, level, level, level), command
        assert (bench.text(f"{LED}/brightness"), device["backlight"]) == (str(level), str(min(level, 1))), command


def test_an_rgb_backlight_that_no_panel_switches(bench):
    line = "aip31068,grove-v5"
    bench.add(line, GROVE, properties={"sitronix,light-trigger": None})
    assert shows(bench, line, 255, 255, 255)
    bench.sh(f"echo 255 0 128 > {LED}/multi_intensity; echo 128 > {LED}/brightness; sleep 0.1")
    assert shows(bench, line, 128, 0, 64)


def test_the_plates_colours(bench):
    """Its LEDs are active low."""
    device = bench.add(*PLATE)
    for command, levels in ((":", "000"), (f"echo 1 0 1 > {LED}/multi_intensity", "010"),
                            (r"printf '\033[L-' > /dev/lcd", "111"), (r"printf '\033[L+' > /dev/lcd", "010"),
                            ("lcdctl backlight --color navy", "110"), ("lcdctl backlight --color orange 30", "001"),
                            ("lcdctl backlight off", "111")):
        bench.sh(f"{command}; sleep 0.5")
        assert bench.lines()[70:73] == levels, command
    assert show_something(device)()


def test_the_plates_single_colour_clone(bench):
    bench.add(PLATE[0] + ",pin_bl=5,bl_active_low", PLATE[1])
    for word, level in (("off", "1"), ("on", "0")):
        bench.sh(f"lcdctl backlight {word}")
        assert bench.lines()[69] == level


def test_the_plate_is_handed_back_with_its_registers_in_place(bench):
    bench.add_node("i2c1", Node("", {"status": b"okay\0"}))
    bench.add(*PLATE)
    bench.sh("modprobe i2c-dev")
    bench.write("/sys/bus/i2c/drivers/sitronix-lcd-expander/unbind", "1-0020")
    assert not bench.exists("/dev/lcd0")
    # IOCON, and the buttons' pull-ups.
    assert bench.sh("i2cget -y 1 0x20 0x0a; i2cget -y 1 0x20 0x0c") == "0x00\n0x1f\n"


@pytest.mark.parametrize("line", ["st7066u-i2c", "st7066u-i2c,adafruit-plate", "aip31068,rgb"])
def test_one_address_on_two_buses(kernel, line):
    """The models are all on one bus, so that is moved to each panel in turn."""
    lines = [(f"{line},label=first", {}), (f"{line},i2c0,label=second", {})]
    with Session(kernel, True, lines, files={"/": project.lcdctl()}) as guest:
        guest.control("detach", guest.panels.pop().name)
        for bus, label in enumerate(("first", "second")):
            guest.control("host", i2c_bus=bus)
            guest.sh(f"sleep 3; echo 1 > /sys/class/misc/$(basename $(realpath /dev/lcd-{label}))/device/reinit; "
                     f"lcdctl -p {label} text {label}")
            assert guest.panels[0].codes()[0].rstrip() == label.encode()
        if "plate" in line:
            guest.sh("lcdctl -p second backlight --color red; lcdctl -p second backlight off")
            assert sorted(guest.sh(f"cat {LED}*/brightness").split()) == ["0", "1"]
        assert sum(name.endswith("-light") for name in guest.names("/sys/bus/platform/devices")) == 2 * ("," in line)
