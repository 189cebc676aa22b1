# SPDX-License-Identifier: GPL-2.0-only
"""The udev rules, on Debian's kernel, which has the network stack that udev listens on."""
import re

import pytest

from rig.booting.emulator import warnings
from rig.booting.guest import Guest
from rig.building import debian
from rig.wiring import mainboard
from support import udev

LINES = ["st7567,backlight-gpio=12,label=chart", "st7628,spi0-1,reset-gpio=22,console", "st7066u,label=desk"]
MONO, COLOUR, TEXT = "/sys/bus/spi/devices/spi0.0", "/sys/bus/spi/devices/spi0.1", "/sys/class/misc/lcd0/device"


@pytest.fixture(scope="module")
def guest():
    """One panel has its driver before udev starts, as at boot, and two get theirs after."""
    files = {"": debian.packages("arm64", "udev", closure=True), **udev.files()}
    with Guest("debian", False, [mainboard.load(line, 2) for line in LINES], files) as guest:
        guest.sh("modprobe -a gpio_backlight st7567")
        udev.start(guest, "spi graphics backlight")
        guest.sh("echo too early | tee /dev/lcd /dev/lcd0; modprobe -a st7628 st7066u; udevadm settle")
        yield guest
        assert not warnings(guest.log())


def test_the_video_group_may_write(guest):
    writable = ["/dev/lcd", "/dev/lcd0", "/dev/fb0", "/dev/fb1", "/dev/dri/card0", "/sys/class/backlight/*/brightness",
                *(f"{TEXT}/{name}" for name in ("reinit", "refresh", "rom", "encoding", "shutdown")),
                *(f"{MONO}/{name}" for name in ("contrast", "invert", "dither", "backlight")),
                *(f"{COLOUR}/{name}" for name in ("contrast", "idle", "partial"))]
    for line in guest.sh(f"stat -c '%G %A %n' {' '.join(writable)}").splitlines():
        assert re.match(r"video .....w", line)


def test_a_regular_file_gives_way_to_the_node(guest):
    assert guest.sh("stat -c %F /dev/lcd /dev/lcd0") == "character special file\n" * 2


def test_the_links(guest):
    assert guest.sh("realpath /dev/fb-st7567 /dev/fb-st7628 /dev/fb-chart /dev/lcd-desk /dev/card-st7628").split() == [
        "/dev/fb0", "/dev/fb1", "/dev/fb0", "/dev/lcd0", "/dev/dri/card0"]


def test_the_panels_have_a_seat_of_their_own(guest):
    card = dict(line.split("=", 1) for line in guest.sh("udevadm info -q property /dev/dri/card0").splitlines())
    assert card["ID_SEAT"] == "seat-sitronix-lcd"
    assert ":seat:" in card["CURRENT_TAGS"], "systemd's own rules ran"
    assert "master-of-seat" not in card["CURRENT_TAGS"]


def test_the_console_goes_to_the_panel_that_asks(guest):
    assert (guest.text(f"{MONO}/console"), guest.text(f"{COLOUR}/console")) == ("0", "1")
