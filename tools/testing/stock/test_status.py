# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl-status.service, under Debian's systemd and udev."""
import re

from rig.booting.session import Session
from rig.building import debian
from rig.host import ROOT
from support import udev
from support.buttons import FUNCTIONS
from support.device import Device
from support.systemd import UNITS, Systemd


def files():
    root = debian.packages("arm64", "systemd", "udev", "adduser-", closure=True)
    names = [str(path.relative_to(root)) for path in root.rglob("*") if path.is_symlink() or path.is_file()]
    return {name: root / name for name in names
            if not re.search(r"/(perl[^/]*|gconv|hwdb.d|doc|locale|man)/", name)} | udev.files()


def test_the_service_waits_for_its_display_and_survives_a_replug():
    with Session("debian", True, [("st7066u-i2c,adafruit-plate", {})], files=files()) as guest:
        guest.sh("mount -t tmpfs run /run; mkdir -p /var /etc/default; echo input:x:105: >> /etc/group; modprobe evdev")
        udev.start(guest, "misc input leds platform i2c")
        system = Systemd(guest)
        lcd = Device(guest, guest.sh("realpath /sys/class/misc/lcd0/device").strip(), guest.panels[0])
        driver = guest.sh(f"realpath {lcd.path}/driver").strip()
        guest.put(f"{UNITS}/lcdctl-status.service",
                  (ROOT / "tools/packaging/lcdctl-status.service").read_text().replace("@PREFIX@", "/usr/local"))
        guest.put("/etc/my page", "Mine\n")
        guest.put("/etc/default/lcdctl-status", "OPTIONS=\"--interval 600 --idle 60 address '/etc/my page'\"\n")
        output = system.sh(f"""{FUNCTIONS}
            show() {{ sudo systemctl show --value -p $1 lcdctl-status; }}
            unplug() {{ echo {lcd.name} > {driver}/unbind; sleep 10; echo {lcd.name} > {driver}/bind; sleep 6; }}
            hostname nas; sudo systemctl daemon-reload
            (sleep 2; sudo systemctl enable -q --now lcdctl-status) & unplug; screen; show NRestarts
            grep -c '^Uid:.0' /proc/$(pidof lcdctl)/status; plate down; screen; sleep 62; cat {lcd.path}/backlight
            unplug; screen; show NRestarts; sudo systemctl stop lcdctl-status; screen | grep -c nas; show Result
            echo OPTIONS=adress > /etc/default/lcdctl-status; sudo systemctl start lcdctl-status; sleep 6
            show ActiveState""")
        assert [" ".join(line.replace("|", " ").split()) for line in output.splitlines()] == [
            "nas No network", "0", "0", "Mine", "0", "nas No network", "1", "0", "success", "failed"]
        assert not guest.problems()
