# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl doctor."""
import re

import pytest

from rig import board, wiring
from support.wirings import MONO, SPLIT, backpack


@pytest.fixture
def pi(bench):
    """With a boot partition."""
    bench.sh("mkdir -p /boot/firmware/overlays")
    for path in board.compiled_overlays().glob("*.dtbo"):
        bench.put(f"/boot/firmware/overlays/{path.name}", path.read_bytes())
    yield bench
    bench.sh("rm -r /boot")


def doctor(pi, config, command="lcdctl doctor"):
    pi.put("/boot/firmware/config.txt", config)
    status, output = pi.run(command)
    assert status == ("Problem" in output) and output.count("Problem:") == output.count("Next:")
    return output


def test_a_healthy_panel(pi):
    pi.add("st7567", MONO)
    output = doctor(pi, "\ufeff# panel\r\n[pi4]\r\n[all]\r\n  dtoverlay=st7567:speed=1000000\r\n"
                        "dtparam=rotate=180\r\ndtoverlay=\r\ndtparam=audio=on\r\n#dtoverlay=st7628")
    assert output.startswith("spi0.0 is running as /dev/fb0")


@pytest.mark.parametrize("config, advice", [
    ("dtparam=spi=on", "add dtoverlay=st7066u"),
    ("dtoverlay=st7567", "Next: reboot"),
    ("[cm5]\ndtoverlay=st7567", r"config.txt:2 applies only to \[cm5\]"),
    ("dtoverlay=st7567,rotation=90", "config.txt:1: st7567 has no parameter 'rotation'.*\n.* rotate,"),
    ("dtoverlay=st7567\ndtparam=flip", "config.txt:2: st7567 has no parameter 'flip'"),
    ("dtoverlay=st7567" + ",mirror-x" * 10, "cuts this line off after 98"),
    ("dtoverlay=st7567-spi", "st7567-spi.dtbo is missing"),
    ("dtoverlay=st7567\ndtoverlay=st7628,reset-gpio=22", "GPIO 8 is used twice"),
    ("dtoverlay=st7066u,pin_bl=20", "GPIO 20 is used twice: as pin_rs .* as pin_bl"),
    ("dtoverlay=w1-gpio\ndtoverlay=st7066u,8bit", "GPIO 4 is used twice"),
    ("dtoverlay=gpio-fan,gpiopin=24\ndtoverlay=st7567", "GPIO 24 is used twice"),
    ("dtoverlay=st7567,gfx-hat\ndtoverlay=st7066u", "GPIO 6 is used twice"),
    ("dtparam=i2c_arm=on,spi=on\ndtoverlay=st7567-parallel", r"GPIO 7 .* dtparam=spi \(.*:1\)\.\n.*SPI0 off"),
    ("dtoverlay=vc4-kms-v3d\ndtparam=spi\ndtoverlay=st7066u,pin_bl=10", "GPIO 10 is used twice"),
    ("include more.txt", "more.txt: No such file"),
    ("dtoverlay=st7567".encode("utf-16"), "UTF-16"),
])
def test_config_txt(pi, config, advice):
    assert re.search(advice, doctor(pi, config))


@pytest.mark.parametrize("config", [
    "dtoverlay=st7567\ndtoverlay=st7628,spi0-1,reset-gpio=22\ndtoverlay=st7066u,8bit",
    "dtoverlay=st7066u-i2c,pin_rs=2\ndtoverlay=st7567-i2c\ndtoverlay=st7628-parallel,6800",
    "[pi4]\ndtoverlay=st7567\n[pi5]\ndtoverlay=st7628\n[none]\ndtoverlay=st7567,x",
    "dtoverlay=st7567" + ",mirror-x" * 9 + ",",
    "dtparam=spi=on\ndtoverlay=st7567\ndtoverlay=st7628,spi0-1,reset-gpio=22",
    "dtparam=spi=on\ndtparam=spi=off\n[none]\ndtparam=spi=on\n[all]\ndtoverlay=st7567-parallel",
])
def test_what_is_no_fault(pi, config):
    assert not re.search("twice|parameter '|cuts", doctor(pi, config))


@pytest.mark.parametrize("line", ["st7066u,8bit", "st7567", "st7567,gfx-hat", "st7628,3wire",
                                  "st7567-parallel", "st7628-parallel,6800"])
def test_it_knows_the_overlays_default_pins(pi, line):
    overlay = board.load(line)
    node = wiring.panel_node(overlay)[1]
    pins = {pin for name in node.properties if name.endswith("-gpios") for pin in node.cells(name)[1::3]}
    pins |= {8, 9, 10, 11} if "reg" in node.properties else set()
    others = "".join(f"dtoverlay=gpio-led,gpio={pin}\n" for pin in range(28))
    assert set(map(int, re.findall(r"GPIO (\d+) is", doctor(pi, f"{others}dtoverlay={line}")))) == pins


def test_a_missing_module(pi):
    pi.run("rmmod st7628; cd /lib/modules/*; cp modules.dep /tmp; sed -i /st7628/d modules.dep")
    output = doctor(pi, "dtoverlay=st7628")
    pi.sh("cp /tmp/modules.dep /lib/modules/*/")
    assert f"apt install linux-headers-{pi.kernel.release}" in output


def test_a_module_not_loaded(pi):
    pi.apply(board.load("st7066u"))
    assert "sudo modprobe st7066u" in doctor(pi, "dtoverlay=st7066u")


def test_a_refused_probe(pi):
    pi.declare("st7567,contrast=99")
    assert "sitronix,contrast must be 0 to 63" in doctor(pi, "dtoverlay=st7567,contrast=99")


def test_a_deferred_probe(pi):
    pi.declare("st7066u-i2c", pi.plug(backpack()), expanders=False)
    assert re.search("waiting for another device.*\n.*addr=", doctor(pi, "dtoverlay=st7066u-i2c"))


def test_permissions(pi):
    pi.add("st7066u", SPLIT)
    pi.sh("mkdir -p /etc; echo pi:x:1000:1000::/:/bin/sh > /etc/passwd")
    assert "adduser $USER video" in doctor(pi, "dtoverlay=st7066u", "su pi -c '/usr/local/bin/lcdctl doctor'")
    assert "video group" in pi.run("su pi -c '/usr/local/bin/lcdctl text hello'")[1]


def test_the_older_boot_folder(pi):
    pi.sh("mv /boot/firmware/overlays /boot; echo dtoverlay=st7567,x > /boot/config.txt")
    assert "/boot/config.txt:1: st7567 has no parameter 'x'" in pi.run("lcdctl doctor")[1]
