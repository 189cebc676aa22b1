# SPDX-License-Identifier: GPL-2.0-only
"""Debian 13 on an emulated Pi 3: a system's life from the first release to removal, and a new owner's first steps."""
import os
import re
import shutil

import pytest

from rig.booting.emulator import warnings
from rig.booting.pi_sd_card import PiWithCard
from rig.building import debian, project
from rig.building.pi_system import System
from rig.host import ROOT, cached, run
from rig.viewing.pixels import pack
from support import released
from support.lcdctl import recipe
from support.pictures import differs, noise
from support.setups import COLOUR, MONO, SPLIT

README = (ROOT / "README.md").read_text()
WIRINGS = [SPLIT, MONO.but(cs=8), COLOUR.but(cs=7, reset=22)]
OLD_LINES = "dtoverlay=st7066u\ndtoverlay=st7567,label=desk"
NEW_LINE = "st7628,spi0-1,reset-gpio=22"
AWAIT_PROMPT = "until grep -q login: /dev/vcs1; do sleep 1; done"
IN_INITRAMFS = "lsinitramfs /boot/firmware/initramfs8 | grep -E 'sitronix|st7[056]' || :"
OURS = "find / -xdev -path /mnt -prune -o -print | grep -iE 'sitronix|st7[056][0-9]{2}|lcdctl' || :"


def readme_commands(pattern):
    block = re.search(r"```sh\n(.*?)```", README, re.S)[1]
    found = [line.partition("  #")[0] for line in block.splitlines() if re.match(pattern, line)]
    assert found
    return found


def make_packages(tree, output):
    """make deb, cross-building. lcdctl is static, with no plugins: the host's dpkg knows no arm64 libraries."""
    output.mkdir(exist_ok=True)
    libraries = debian.packages("arm64", "libpng-dev", "zlib1g-dev", "libfdt-dev") / "usr"
    (output / "dpkg-buildpackage").write_text('#!/bin/sh\nexec /usr/bin/dpkg-buildpackage -a arm64 -d "$@"\n')
    (output / "dpkg-buildpackage").chmod(0o755)
    run(["env", f"PATH={output}:{os.environ['PATH']}", f"DEB_CPPFLAGS_APPEND=-I{libraries}/include",
         "DEB_CFLAGS_APPEND=-g0", f"DEB_LDFLAGS_APPEND=-static -L{libraries}/lib/aarch64-linux-gnu",
         "make", "deb", f"DEBS={output}"], cwd=tree)


def first_packages():
    return cached(f"released/{released.FIRST}-packages", lambda directory: make_packages(released.tree(), directory))


def add_the_units(system):
    """QEMU's Pi has no network and no thermometer, so the recipe gets stand-ins for them."""
    (system.exchange / "lcd-status.service").write_text(recipe("The address and temperature at boot"))
    system.sh("""cd /etc/systemd/system; cp /mnt/lcd-status.service .; mkdir lcd-status.service.d
        mkdir -p /srv/thermal/thermal_zone0; echo 47236 > /srv/thermal/thermal_zone0/temp
        printf '#!/bin/sh\\necho 192.0.2.7 2001:db8::7' > /srv/hostname; chmod +x /srv/hostname
        printf '[Service]\\nEnvironment=LCDCTL_PANEL=desk\\nBindPaths=%s' \\
            '/srv/thermal:/sys/class/thermal /srv/hostname:/usr/bin/hostname' > lcd-status.service.d/test.conf
        echo 'OPTIONS="--panel lcd0"' > /etc/default/lcdctl-serve; systemctl enable lcd-status""")


def use_the_units(pi):
    text, mono, _ = pi.panels
    pi.sh("for _ in $(seq 40); do [ \"$(tr -d '\\0' < /dev/fb-desk)\" ] && break; sleep 1; done; "
          "sleep 1; systemctl stop lcd-status")
    pi.catch_up()
    at_boot = mono.glass()
    pi.as_user("printf '192.0.2.7\\n47°C' | lcdctl -p desk text")
    pi.catch_up()
    assert at_boot == mono.glass() and at_boot.getbbox()

    assert pi.run("systemctl is-enabled lcdctl-serve")[1] == "disabled\n"
    pi.sh("systemctl start lcdctl-serve")
    pi.as_user("printf '\\376Xserved' > /run/lcdctl/lcd; sleep 1")
    pi.sh("systemctl stop lcdctl-serve")
    pi.catch_up()
    assert text.codes() == [b"served".ljust(16)]


def use_the_panels(pi):
    text, mono, colour = pi.panels
    pi.sh(AWAIT_PROMPT)
    lcdctl, echo = readme_commands(r'lcdctl text|echo "')
    pi.as_user(f"{lcdctl} --panel lcd0")
    pi.catch_up()
    assert text.codes() == [b"21.5\xdfC".ljust(16)]
    pi.as_user(f"lcdctl -p lcd0 clear; {echo}")

    assert pi.sh("realpath /dev/fb-desk") == pi.sh("realpath /dev/fb-st7567")
    pictures = noise((128, 64)), noise((96, 64), colour=True)
    for chip, picture in zip(("st7567", "st7628"), pictures):
        pi.put("/tmp/picture", pack(picture, 16))
        pi.as_user(f"cat /tmp/picture > /dev/fb-{chip}")
    # A new login prompt, a message, and time for a cursor to blink.
    pi.sh(f"printf '\\033c' > /dev/tty1; systemctl restart getty@tty1; {AWAIT_PROMPT}; "
          "echo '<2>a message' > /dev/kmsg; sleep 1")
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
    assert not pi.complaints(), "\n".join(pi.complaints())


@pytest.fixture
def system(tmp_path):
    system = System(tmp_path)
    yield system
    system.close()


def test_a_systems_life(system, models):
    shutil.copytree(first_packages(), system.exchange / "old")
    make_packages(ROOT, system.exchange / "new")
    system.sh(f"apt-get -y install /mnt/old/*.deb; echo '{OLD_LINES}' >> /boot/firmware/config.txt")
    # At a kernel upgrade, Pi OS's MODULES=dep takes the drivers that are running. In a chroot none is.
    system.sh("printf 'st7567\\nst7628\\n' >> /etc/initramfs-tools/modules; update-initramfs -c -k "
              + system.kernel.release)
    assert "st7567.ko" in system.sh(IN_INITRAMFS), "so the old drivers would go on loading"

    output = system.sh("apt-get -y install /mnt/new/*.deb")
    assert "building for Linux" in output and "could not be built" not in output, output
    assert "Reboot" in system.sh(f"lcdctl setup --yes --no-test {NEW_LINE}"), "a chroot can load no overlay"
    add_the_units(system)
    with PiWithCard(system, models, WIRINGS) as pi:
        assert pi.sh("ls /sys/module/sitronix_lcd_fb/holders").split() == ["st7567", "st7628"], "the new drivers"
        use_the_units(pi)
        use_the_panels(pi)
        assert not warnings(pi.sh("dmesg"))

    system.sh("rm /etc/default/lcdctl-serve; apt-get -y purge sitronix-lcd-dkms lcdctl")
    assert system.sh(f"{OURS}; {IN_INITRAMFS}; dkms status") == ""
