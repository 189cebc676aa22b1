# SPDX-License-Identifier: GPL-2.0-only
"""Debian's systemd, as the first process of a namespace in a guest that has the package."""
from rig.host import ROOT

UNITS = "/etc/systemd/system"
JOURNAL = "/run/journal"


class Systemd:
    """It knows only lcdctl's unit and the named ones of Debian's, so it starts in a moment."""

    def __init__(self, guest, *units):
        self.guest = guest
        guest.sh(f"""mkdir -p {UNITS}/service.d /var/tmp; cd {UNITS}
            for name in sysinit basic multi-user shutdown; do printf '[Unit]\\nDefaultDependencies=no' > $name.target
            done
            for name in {' '.join(units)}; do cp /lib/systemd/system/$name.service .; done""")
        # Without this file, systemd would assume a first boot, and enable every unit.
        guest.put("/etc/machine-id", "")
        guest.put(f"{UNITS}/service.d/output.conf", f"[Service]\nStandardOutput=append:{JOURNAL}\n")
        guest.put(f"{UNITS}/lcdctl-serve.service",
                  (ROOT / "tools/packaging/lcdctl-serve.service").read_text().replace("@PREFIX@", "/usr/local"))
        self.pid = guest.sh(f"""container=test SYSTEMD_UNIT_PATH={UNITS} setsid unshare -pf --mount-proc \\
                /lib/systemd/systemd --unit=multi-user.target --log-target=null --show-status=no >/dev/null 2>&1 &
            for _ in $(seq 60); do [ -e /run/systemd/private ] || sleep 1; done; pidof systemd""").strip()

    def run(self, script):
        """In the script, sudo runs a command on systemd's side."""
        return self.guest.run(f'set -e; sudo() {{ nsenter -t {self.pid} -m -p -- "$@"; }}\n{script}')

    def sh(self, script):
        status, output = self.run(script)
        assert not status, output + self.guest.run(f"cat {JOURNAL}")[1]
        return output

    def show(self, unit, name):
        return self.sh(f"sudo systemctl show --value -p {name} {unit}").strip()
