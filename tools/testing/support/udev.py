# SPDX-License-Identifier: GPL-2.0-only
"""Debian's udev with the project's rules, in a guest that has the udev package."""
from rig.building import debian, project
from rig.host import ROOT


def files():
    stock = debian.packages("arm64", "systemd") / "lib/udev/rules.d"
    return {"/": project.lcdctl(),
            **{f"etc/udev/rules.d/{name}": stock / name for name in ("71-seat.rules", "73-seat-late.rules")}}


def start(guest, subsystems):
    """Also tells it of the devices that these subsystems have already."""
    guest.put("/etc/udev/rules.d/72-sitronix-lcd.rules",
              (ROOT / "tools/packaging/72-sitronix-lcd.rules").read_text().replace("@PREFIX@", "/usr/local"))
    guest.sh("SYSTEMD_LOG_LEVEL=crit /lib/systemd/systemd-udevd --daemon; "
             f"udevadm trigger -c add -s {' -s '.join(subsystems.split())}; udevadm settle")
