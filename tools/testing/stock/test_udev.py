# SPDX-License-Identifier: GPL-2.0-only
"""The udev rules, on Debian's kernel, which has the network stack that udev listens on."""
import re

import pytest

from rig import board, build, debian
from rig.emulator import warnings
from rig.guest import Guest
from rig.host import ROOT

LINES = ["st7567,backlight-gpio=12,label=chart", "st7628,spi0-1,reset-gpio=22,console", "st7066u,label=desk"]
MONO, COLOUR, TEXT = "/sys/bus/spi/devices/spi0.0", "/sys/bus/spi/devices/spi0.1", "/sys/class/misc/lcd0/device"


@pytest.fixture(scope="module")
def guest():
    """One panel has its driver before udev starts, as at boot, and two get theirs after."""
    stock = debian.packages("arm64", "systemd") / "lib/udev/rules.d"
    files = {"": debian.packages("arm64", "udev", closure=True), "usr/local/bin/lcdctl": build.lcdctl(),
             **{f"etc/udev/rules.d/{name}": stock / name for name in ("71-seat.rules", "73-seat-late.rules")}}
    with Guest("debian", False, [board.load(line, 2) for line in LINES], files) as guest:
        guest.put("/etc/udev/rules.d/72-sitronix-lcd.rules",
                  (ROOT / "tools/packaging/72-sitronix-lcd.rules").read_text().replace("@PREFIX@", "/usr/local"))
        guest.put("/etc/group", "root:x:0:\nvideo:x:44:\n")
        guest.sh("modprobe -a gpio_backlight st7567; SYSTEMD_LOG_LEVEL=crit /lib/systemd/systemd-udevd --daemon; "
                 "udevadm trigger -c add -s spi -s graphics -s backlight; udevadm settle; "
                 "modprobe -a st7628 st7066u; udevadm settle")
        yield guest
        assert not warnings(guest.log())


def test_the_video_group_may_write(guest):
    writable = ["/dev/lcd", "/dev/lcd0", "/dev/fb0", "/dev/fb1", "/dev/dri/card0", "/sys/class/backlight/*/brightness",
                *(f"{TEXT}/{name}" for name in ("reinit", "refresh", "rom", "encoding", "shutdown")),
                *(f"{MONO}/{name}" for name in ("contrast", "invert", "dither", "backlight")),
                *(f"{COLOUR}/{name}" for name in ("contrast", "idle", "partial"))]
    for line in guest.sh(f"stat -c '%G %A %n' {' '.join(writable)}").splitlines():
        assert re.match(r"video .....w", line)


def test_the_links(guest):
    assert guest.sh("realpath /dev/fb-st7567 /dev/fb-st7628 /dev/fb-chart /dev/lcd-desk").split() == [
        "/dev/fb0", "/dev/fb1", "/dev/fb0", "/dev/lcd0"]


def test_the_panels_have_a_seat_of_their_own(guest):
    card = dict(line.split("=", 1) for line in guest.sh("udevadm info -q property /dev/dri/card0").splitlines())
    assert card["ID_SEAT"] == "seat-sitronix-lcd"
    assert ":seat:" in card["CURRENT_TAGS"], "systemd's own rules ran"
    assert "master-of-seat" not in card["CURRENT_TAGS"]


def test_the_console_goes_to_the_panel_that_asks(guest):
    assert (guest.text(f"{MONO}/console"), guest.text(f"{COLOUR}/console")) == ("0", "1")
