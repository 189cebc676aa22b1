# SPDX-License-Identifier: GPL-2.0-only
"""What lcdctl setup needs of Pi OS, in a simulated guest.

Debian does not package the Pi's dtoverlay and dtparam. Their stand-ins hand each call to the host, which applies
the parameters as the firmware does, and then does udev's work.
"""
import functools
import io
import tarfile

from rig.booting.agent import write
from rig.host import RigError
from rig.wiring import mainboard
from rig.wiring.devicetree import Node, string

from .terminal import Terminal

CONFIG = "/boot/firmware/config.txt"
MODEL = "/sys/firmware/devicetree/base/model"
STOCK = "# For more options see the manual\n#dtparam=i2c_arm=on\nauto_initramfs=1\n\n[cm4]\notg_mode=1\n"
STAND_IN = """#!/bin/sh
echo "@@${0##*/} $*@@" >/dev/tty
read -r status </tmp/status
cat /tmp/listing
exit $status
"""


def block(*lines, end="\n"):
    """Setup's part of config.txt. Users' files have it in this form, so it must stay readable."""
    return end.join(["# BEGIN lcdctl setup", "[all]", *(f"dtoverlay={line}" for line in (*lines, "")),
                     "# END lcdctl setup", ""])


@functools.cache
def boot_partition():
    with io.BytesIO() as file:
        with tarfile.open(fileobj=file, mode="w") as archive:
            archive.add(mainboard.base_blob(), "board.dtb")
            for path in mainboard.compiled_overlays().glob("*.dtbo"):
                archive.add(path, f"overlays/{path.name}")
        return file.getvalue()


class PiOS:
    """The user is called pi, and is not in the video group."""

    def __init__(self, bench):
        self.bench, self.panel, self.device = bench, None, None
        self.loaded, self.ever_loaded, self.users_added = [], [], []
        self.can_load, self.is_old = True, False
        for path, content in {"/tmp/boot.tar": boot_partition(), "/tmp/model": "Raspberry Pi 4 Model B Rev 1.4",
                              "/tmp/stand-in": STAND_IN}.items():
            bench.put(path, content)
        bench.sh(f"""mkdir -p /boot/firmware /tmp/bin; mount -t tmpfs -o size=1m boot /boot/firmware
            tar -xf /tmp/boot.tar -C /boot/firmware; mount --bind /tmp/model {MODEL}; mkfifo /tmp/status
            for name in dtoverlay dtparam usermod; do ln -s /tmp/stand-in /tmp/bin/$name; done
            echo pi:x:1000:1000::/:/bin/sh >> /etc/passwd""")
        bench.put(CONFIG, STOCK)
        # Closing it after each answer would give the next stand-in an end of file, if that had started already.
        self.answers = bench.open("/tmp/status")

    def close(self):
        self.bench.call("close", self.answers)
        self.bench.sh(f"umount /boot/firmware {MODEL}; rm -r /boot /tmp/bin /tmp/status; "
                      "sed -i /^pi:/d /etc/passwd")

    def type(self, command):
        """The guest's programs run as root already."""
        return Terminal(self.bench, f'PATH=/tmp/bin:$PATH; sudo() {{ SUDO_USER=pi "$@"; }}\n{command}', self.serve)

    def start(self, arguments=""):
        return self.type(f"sudo lcdctl setup {arguments}")

    def run(self, arguments):
        """For a run that must ask nothing. Returns the status and the output."""
        terminal = self.start(arguments)
        assert terminal.read() is None, terminal.transcript
        return terminal.status, terminal.transcript

    @property
    def config(self):
        return self.bench.read(CONFIG).decode()

    def files(self):
        return self.bench.names("/boot/firmware")

    def load(self, name, *parameters):
        if name == "dtparam":
            assert parameters == ("i2c_arm=on",)
            self.bench.add_node("i2c1", Node("", {"status": string("okay")}))
        else:
            # An old dtoverlay forgets to renumber the references that one fragment adds to another.
            wrong = {"rw-gpios": [0x7000, 1, 0]} if self.is_old else None
            self.device = self.bench.declare(",".join((name, *parameters)), properties=wrong, expanders=False)
            self.device.panel = self.panel
        self.loaded.append((name, *parameters))
        self.ever_loaded.append(name)

    def remove(self, which):
        rest, self.loaded = self.loaded, []
        rest.pop(int(which) if which.isdigit() else max(at for at, words in enumerate(rest) if words[0] == which))
        self.bench.control("unload")
        for words in rest:
            self.load(*words)

    def listing(self):
        rows = [f"{at}:  {name}" + " " * bool(parameters) + "".join(
                    f" {each}" if "=" in each else f" {each}=true" for each in parameters)
                for at, (name, *parameters) in enumerate(self.loaded)]
        return "\n".join(["Overlays (in load order):", *rows, ""]) if rows else "No overlays loaded\n"

    def serve(self, program, *words):
        status, output = 0, ""
        try:
            if program == "usermod":
                self.users_added.append(" ".join(words))
            elif not self.can_load:
                status = 1
            elif words[0] == "-l":
                output = self.listing()
            elif words[0] == "-r":
                self.remove(words[1])
            else:
                self.load(*([program] if program == "dtparam" else []), *words)
        except RigError:
            status = 1
        self.bench.put("/tmp/listing", output)
        self.bench.batch(write(self.answers, b"%d\n" % status))
