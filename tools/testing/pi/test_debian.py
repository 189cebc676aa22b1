# SPDX-License-Identifier: GPL-2.0-only
"""One card's life in a Pi 3 with Debian 13: the first release, an upgrade, the README, and removal."""
import re

from rig import debian
from rig.card import Card
from rig.emulator import warnings
from rig.host import ROOT, run
from rig.pixels import pack
from rig.system import System
from support import released
from support.pictures import differs, noise
from support.wirings import COLOUR, MONO, SPLIT

README = (ROOT / "README.md").read_text()
WIRINGS = [SPLIT, MONO.but(cs=8), COLOUR.but(cs=7, reset=22)]
# The README's own line is for the character panel. It names the first of these, and st7628.md has the second.
MORE_LINES = "dtoverlay=st7567\ndtoverlay=st7628,spi0-1,reset-gpio=22"
IN_INITRAMFS = "lsinitramfs /boot/firmware/initramfs8 | grep -E 'sitronix|st7[056]' || :"
OURS = r"find / /boot/firmware -xdev \( -iname '*sitronix*' -o -name 'st7[056][0-9][0-9]*' -o -name 'lcdctl*' \)"


def readme_commands(pattern):
    block = re.search(r"```sh\n(.*?)```", README, re.S)[1]
    found = [line.partition("  #")[0] for line in block.splitlines() if re.match(pattern, line)]
    assert found
    return found


def packages(tree, output):
    """make deb, cross-building. lcdctl is static, since the host's dpkg knows no arm64 libraries."""
    output.mkdir()
    libraries = debian.packages("arm64", "libpng-dev", "zlib1g-dev", "libfdt-dev") / "usr"
    (output / "dpkg-buildpackage").write_text('#!/bin/sh\nexec /usr/bin/dpkg-buildpackage -a arm64 -d "$@"\n')
    (output / "dpkg-buildpackage").chmod(0o755)
    run(["env", f"PATH={output}:/usr/bin:/usr/sbin", f"DEB_CPPFLAGS_APPEND=-I{libraries}/include",
         f"DEB_LDFLAGS_APPEND=-static -L{libraries}/lib/aarch64-linux-gnu", "make", "deb", f"DEBS={output}"], cwd=tree)
    return list(output.glob("*.deb"))


def use_the_panels(pi):
    text, mono, colour = pi.panels
    assert pi.sh("systemctl is-active getty@tty1; pidof agetty")
    lcdctl, echo = readme_commands(r'lcdctl text|echo "')
    pi.as_user(f"{lcdctl} --panel lcd0")
    pi.catch_up()
    assert text.codes() == [b"21.5\xdfC".ljust(16)]
    pi.as_user(f"lcdctl -p lcd0 clear; {echo}")

    pictures = noise((128, 64)), noise((96, 64), colour=True)
    for chip, picture in zip(("st7567", "st7628"), pictures):
        pi.put("/tmp/picture", pack(picture, 16))
        pi.as_user(f"cat /tmp/picture > /dev/fb-{chip}")
    # A new login prompt, a message, and time for a cursor to blink.
    pi.sh("systemctl restart getty@tty1; echo '<2>a message' > /dev/kmsg; sleep 3")
    assert "login:" in pi.text("/dev/vcs1")
    pi.catch_up()
    assert text.codes() == [b"21.5\xdfC".ljust(16)]
    assert not differs(mono, pictures[0]) and not differs(colour, pictures[1])
    assert pi.as_user("lcdctl doctor").count("is running as") == 3

    # A monitor whose driver comes last gets the console all the same.
    pi.sh("modprobe vfb vfb_enable=1; udevadm settle; echo hello > /dev/tty1; sleep 1")
    assert pi.sh("tr -d '\\0' < /dev/fb2 | wc -c") != "0\n"
    pi.as_user("lcdctl -p st7567 console on; sleep 1")
    pi.catch_up()
    assert differs(mono, pictures[0]) and not differs(colour, pictures[1])
    assert not any(panel.violations() for panel in pi.panels)


def test_a_cards_life(tmp_path, models):
    card = Card(tmp_path / "card.img")
    with System(card, models) as pi:
        pi.install(packages(released.tree(), tmp_path / "old"))
        (line,) = readme_commands("echo dtoverlay")
        pi.sh(f"{line.replace('sudo ', '')}; echo '{MORE_LINES}' >> /boot/firmware/config.txt")
        pi.reboot()

    with System(card, models) as pi:
        # As a kernel upgrade does.
        pi.sh("update-initramfs -u")
        assert "st7567.ko" in pi.sh(IN_INITRAMFS), "so the old drivers would go on loading"
        assert not pi.exists("/sys/module/sitronix_lcd_fb")
        output = pi.install(packages(ROOT, tmp_path / "new"))
        assert "building for Linux" in output and "failed" not in output, output
        pi.reboot()

    with System(card, models, WIRINGS) as pi:
        assert pi.sh("ls /sys/module/sitronix_lcd_fb/holders").split() == ["st7567", "st7628"]
        use_the_panels(pi)
        assert not warnings(pi.sh("dmesg"))

        pi.sh("apt-get -y purge sitronix-lcd-dkms lcdctl")
        assert pi.sh(f"{OURS}; {IN_INITRAMFS}; dkms status") == ""
