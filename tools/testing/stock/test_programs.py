# SPDX-License-Identifier: GPL-2.0-only
"""The lines of programs.md, with Debian's own programs, kernel and udev."""
import random
import re
import time

import pytest
from PIL import Image

from rig.booting.session import Session
from rig.building import debian
from rig.host import ROOT
from support import udev
from support.pictures import differs, png

PACKAGES = """python3-pygame python3-pil python3-luma.core python3-pyqt5 gstreamer1.0-tools gstreamer1.0-plugins-bad
    gstreamer1.0-plugins-good ffmpeg mpv weston xserver-xorg-core xserver-xorg-video-fbdev xinit xwallpaper
    libgl1-mesa-dri libegl1 libgles2 udev""".split()
MANUAL = (ROOT / "Documentation/programs.md").read_text()
PRELUDE = re.search(r"```sh\n.*\n(.*)\n", MANUAL)[1]
LINES = dict(re.findall(r"^### ([^\n]*)\n.*?```sh\n([^\n]*)\n", MANUAL, re.M | re.S))
CHIPS = ["st7567", "st7628"]
PATIENCE_SECONDS = 300


@pytest.fixture(scope="module")
def guest():
    files = {"": debian.packages("arm64", *PACKAGES, closure=True), **udev.files()}
    with Session("debian", False, [("st7567,drm", {}), ("st7628,spi0-1,reset-gpio=22", {})], files=files) as guest:
        udev.start(guest, "spi graphics drm")
        guest.sh("mkdir -p /dev/shm /run/user /var/log /var/lib/xkb; chmod 700 /run/user")
        yield guest
        assert not guest.problems()


def card(size, colour, seed):
    """Of colours that every format holds exactly."""
    levels = random.Random(seed).choices(b"\0\xff", k=3 * size[0] * size[1])
    return Image.frombytes("RGB" if colour else "L", size, bytes(levels)).convert("RGB")


def test_the_manual_has_each_program():
    assert len(LINES) == 10


@pytest.mark.parametrize("chip", CHIPS)
@pytest.mark.parametrize("program", LINES)
def test_a_program_draws_the_card(guest, program, chip):
    panel = guest.panels[CHIPS.index(chip)]
    picture = card(panel.glass().size, chip == "st7628", program)
    guest.put("/root/card.png", png(picture))
    guest.put("/root/line", f"CHIP={chip}\n{PRELUDE}\n{LINES[program]}\n")
    group = guest.sh("XDG_RUNTIME_DIR=/run/user setsid sh line </dev/null >log 2>&1 & echo $!").strip()

    deadline, running = time.monotonic() + PATIENCE_SECONDS, True
    while (wrong := differs(panel, picture)) and running and time.monotonic() < deadline:
        running = not guest.status(f"grep -qs '^State:.[^Z]' /proc/{group}/status")
        time.sleep(1)
    # xinit ends its server, which has a group of its own. SDL turns the signal into an event.
    guest.status(f"exec 2>/dev/null; kill -TERM -{group}; sleep 1; kill -KILL -{group}; "
                 "while fuser -s /dev/fb? /dev/dri/card?; do sleep 0.2; done")
    assert not wrong, guest.sh("tail -n 40 log")
