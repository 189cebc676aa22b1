# SPDX-License-Identifier: GPL-2.0-only
"""A backpack that no device tree describes, as on a PC with a USB I2C adapter."""
import json
import re

import pytest

from rig.host import ROOT
from rig.wiring.devicetree import Node
from support.device import Device
from support.setups import backpack

ADAPTER = "/sys/bus/i2c/devices/i2c-1"


def add(bench, command, wired):
    """It loads the modules by their aliases, as udev does."""
    bench.add_node("i2c1", Node("", {"status": b"okay\0"}))
    bench.control("host", expanders=0xFF)
    panel = bench.plug(wired)
    bench.sh(f"{command}; cd {ADAPTER}/1-0027; modprobe $(cat modalias); modprobe $(cat st7066u.*/modalias)")
    device = Device(bench, bench.sh("realpath /sys/class/misc/lcd0/device").strip(), panel)
    device.settle()
    return device


def test_the_manuals_command(bench):
    (command,) = re.findall(r"^echo lcd-pcf8574.*", (ROOT / "Documentation/st7066u.md").read_text(), re.M)
    device = add(bench, re.sub(r"i2c-\d+", "i2c-1", command).replace("sudo ", ""), backpack(width=20, height=4))
    (found,) = json.loads(bench.sh("lcdctl list --json"))
    assert (found["node"], found["columns"], found["rows"]) == ("/dev/lcd0", 20, 4)
    bench.sh("lcdctl clear; lcdctl text --row 3 --align right hello; lcdctl backlight off")
    assert device.rows() == ["", "", "", "hello".rjust(20)] and bench.lines()[123] == "0"
    assert "(null)" not in bench.run("lcdctl doctor")[1]

    bench.write(f"{ADAPTER}/delete_device", "0x27")
    assert not bench.exists("/dev/lcd0") and device.panel["display"] == 0


@pytest.mark.parametrize("suffix, columns, rows", [("", 16, 2), ("-40x2", 40, 2)])
def test_other_sizes(bench, suffix, columns, rows):
    device = add(bench, f"echo lcd-pcf8574{suffix} 0x27 > {ADAPTER}/new_device", backpack(width=columns, height=rows))
    screen = [letter * columns for letter in "ab"]
    device.send("\n".join(screen).encode())
    assert device.rows() == screen
