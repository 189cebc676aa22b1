# SPDX-License-Identifier: GPL-2.0-only
"""Debian 13 on an emulated Pi 3: a system's life from the first release to removal, and a new owner's first steps."""
import re
import shutil

import pytest

from rig.booting.emulator import warnings
from rig.booting.pi_sd_card import PiWithCard
from rig.building import debian, project
from rig.building.pi_system import System
from rig.host import ROOT, as_root, cached, run
from rig.viewing.pixels import pack
from rig.wiring import mainboard
from support import released
from support.lcdctl import printed
from support.owner import Owner
from support.pictures import differs, noise
from support.setups import COLOUR, MONO, SPLIT, backpack
from support.terminal import Terminal

README = (ROOT / "README.md").read_text()
WIRINGS = [SPLIT, MONO.but(cs=8), COLOUR.but(cs=7, reset=22)]
OLD_LINES = "dtoverlay=st7066u\ndtoverlay=st7567,label=desk"
NEW_LINE = "st7628,spi0-1,reset-gpio=22"
AWAIT_PROMPT = "until grep -q login: /dev/vcs1; do sleep 1; done"
IN_INITRAMFS = "lsinitramfs /boot/firmware/initramfs8 | grep -E 'sitronix|st7[056]' || :"
# On a running system, /run is in memory.
OURS = ("find / -xdev -path /mnt -prune -o -path /run -prune -o -print | "
        "grep -iE 'sitronix|st7[056][0-9]{2}|lcdctl' || :")
SUDO = 'sudo() { SUDO_USER=pi "$@"; }'
# The modules go to the system's own stand-in, which has the host compile them.
MAKE = """#!/bin/sh
case $* in
*M=*) exec /usr/bin/make "$@" ;;
*lcdctl) exit 0 ;;
esac
exec /mnt/real-make MAKE=make "$@"
"""
# Debian's kernel cannot load an overlay while it runs. This has it make the same backpack without one.
DTOVERLAY = """#!/bin/sh -e
cd /sys/bus/i2c/devices/i2c-1
case $* in
"st7066u-i2c addr=0x27") echo lcd-pcf8574-16x2 0x27 > new_device ;;
"st7066u-i2c addr=0x27 display_width=40") echo lcd-pcf8574-40x2 0x27 > new_device ;;
"-r st7066u-i2c") echo 0x27 > delete_device ;;
*) exit 1 ;;
esac
udevadm settle
"""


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
    run(["env", f"PATH={output}:/usr/bin:/usr/sbin", f"DEB_CPPFLAGS_APPEND=-I{libraries}/include",
         "DEB_CFLAGS_APPEND=-O0 -g0", f"DEB_LDFLAGS_APPEND=-static -L{libraries}/lib/aarch64-linux-gnu",
         "make", "deb", f"DEBS={output}"], cwd=tree)


def first_packages():
    return cached(f"released/{released.FIRST}-packages", lambda directory: make_packages(released.tree(), directory))


def add_the_units(system):
    """The long interval keeps the first status page on the screen, however slowly the Pi boots."""
    system.sh("""echo frontpanel > /etc/hostname; cd /etc/default
        echo 'OPTIONS="--panel lcd0"' > lcdctl-serve; echo 'OPTIONS="--panel lcd0 --interval 3600"' > lcdctl-status
        systemctl enable lcdctl-status""")


def use_the_units(pi):
    text = pi.panels[0]
    pi.sh("for _ in $(seq 40); do grep -q frontpanel /dev/lcd0 && break; sleep 1; done; sleep 1")
    pi.catch_up()
    assert text.codes() == [b"frontpanel".center(16)] and pi.sh("uname -n") == "frontpanel\n"
    pi.sh("systemctl stop lcdctl-status; sleep 1")
    pi.catch_up()
    assert b"frontpanel" not in text.codes()[0]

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


def install_the_first_release(system):
    shutil.copytree(first_packages(), system.exchange / "old")
    system.sh("apt-get -y install /mnt/old/*.deb")
    # At a kernel upgrade, Pi OS's MODULES=dep takes the drivers that are running. In a chroot none is.
    system.sh("printf 'st7567\\nst7628\\n' >> /etc/initramfs-tools/modules; update-initramfs -u -k "
              + system.kernel.release)
    assert "st7567.ko" in system.sh(IN_INITRAMFS), "so the old drivers would go on loading"


def test_a_systems_life(system, models, is_thorough):
    # An upgrade makes the system rebuild its initramfs three times, which doubles the test's time.
    if is_thorough:
        install_the_first_release(system)
    system.sh(f"echo '{OLD_LINES}' >> /boot/firmware/config.txt")
    make_packages(ROOT, system.exchange / "new")
    output = system.sh("apt-get -y install /mnt/new/*.deb")
    assert "building for Linux" in output and "could not be built" not in output, output
    assert "Reboot" in system.sh(f"lcdctl setup --yes --no-test {NEW_LINE}"), "a chroot can load no overlay"
    add_the_units(system)
    with PiWithCard(system, models, WIRINGS) as pi:
        assert pi.sh("ls /sys/module/sitronix_lcd_fb/holders").split() == ["st7567", "st7628"], "the new drivers"
        use_the_units(pi)
        use_the_panels(pi)
        assert not warnings(pi.sh("dmesg"))

    system.sh("rm /etc/default/lcdctl-*; apt-get -y purge sitronix-lcd-dkms lcdctl")
    assert system.sh(f"{OURS}; {IN_INITRAMFS}; dkms status") == ""


def install_as_printed(system, command):
    """Debian's make follows the Makefile. An emulated compiler is too slow, so the host has done its work."""
    tree = shutil.copytree(ROOT, system.exchange / "tree", ignore=shutil.ignore_patterns(".git", "*.o", "*.so"))
    shutil.copytree(mainboard.compiled_overlays(), tree / "dts", dirs_exist_ok=True)
    shutil.copy(project.lcdctl() / "usr/local/bin/lcdctl", tree / "tools/lcdctl")
    shutil.copytree(project.lcdctl() / project.GUEST_LIBRARIES, system.exchange / "libraries")
    shutil.copy(debian.packages("arm64", "make") / "usr/bin/make", system.exchange / "real-make")
    (system.exchange / "make").write_text(MAKE)
    return system.sh(f"""mkdir -p /{project.GUEST_LIBRARIES}; cp /mnt/libraries/* /{project.GUEST_LIBRARIES}
        chmod +x /mnt/make; ln -s /bin/true /mnt/gcc; ln -s /bin/true /mnt/dtc; cd /mnt/tree
        export PATH=/mnt:$PATH INSTALL_PACKAGES=no; {SUDO}; {command}""")


class WatchedTerminal(Terminal):
    def read(self):
        text = super().read()
        self.guest.catch_up()
        return text


@pytest.mark.thorough
def test_the_readmes_commands_by_an_owner_whose_screw_is_turned_wrong(system, models):
    install, setup, *shows = readme_commands(".")
    assert install_as_printed(system, install).endswith("Installed. Next, run: sudo lcdctl setup\n")

    # Setup would turn the bus on with an overlay.
    run(as_root("fdtput", "-ts", *system.root.glob("boot/firmware/*.dtb"), "i2c1", "status", "okay"))
    (system.exchange / "dtoverlay").write_text(DTOVERLAY)
    (system.exchange / "my-display.service").write_text(printed("Documentation/install.md", "ini")[0])
    # The Pi was switched off before another kernel had its drivers, and that kernel's headers are broken.
    system.sh("""install /mnt/dtoverlay /usr/bin
        cp /mnt/my-display.service /etc/systemd/system; systemctl enable my-display sitronix-lcd-build
        printf '#!/bin/sh\\ntest -w /dev/lcd0; echo $? > ~/status' | install /dev/stdin /home/pi/my-program
        mkdir -p /lib/modules/9.0/build /var/lib/sitronix-lcd; touch /lib/modules/9.0/build/Makefile
        touch /var/lib/sitronix-lcd/9.0.waiting""")
    with PiWithCard(system, models, [backpack()]) as pi:
        (panel,) = pi.panels
        assert not pi.exists("/home/pi/status"), "the service waits for the display"
        owner = Owner(panel, "", "backpack, at address 0x27", screw="high")
        terminal = WatchedTerminal(pi, f"{SUDO}; {setup}")
        assert owner.follow(terminal) == 0 and "Turn the contrast screw" in terminal.transcript, terminal.transcript
        assert "\ndtoverlay=st7066u-i2c,addr=0x27\n" in pi.text("/boot/firmware/config.txt")

        for command in shows:
            pi.as_user(f"lcdctl clear; {command}; sync /dev/lcd0")
            pi.catch_up()
            assert panel.codes() == [b"21.5\xdfC".ljust(16), b" " * 16], command
        assert pi.text("/home/pi/status") == "0" and not pi.complaints(), "\n".join(pi.complaints())

        pi.sh("while systemctl -q is-active sitronix-lcd-build; do sleep 1; done")
        assert "could not be built for Linux 9.0" in pi.sh("cat /etc/motd.d/*")
        assert re.search("is running as /dev/lcd0.*\nProblem: .* built for Linux 9.0", pi.run("lcdctl doctor")[1])
