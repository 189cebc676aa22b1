# SPDX-License-Identifier: GPL-2.0-only
"""A panel as a user finds it: in sysfs and in /dev."""
import os

from rig.booting.agent import Call, write
from rig.viewing.pixels import pack

from . import fbdev


class Device:
    def __init__(self, guest, path, panel):
        self.guest, self.path, self.panel = guest, path, panel
        self.name = os.path.basename(path)

    @property
    def bound(self):
        return self.guest.exists(f"{self.path}/driver")

    @property
    def driver(self):
        names = {"st7567": "st7567-fb"}
        chip = self.panel.wiring.chip
        return f"{self.path.rsplit('/', 2)[0]}/drivers/{names.get(chip, chip)}"

    def unbind(self):
        self.guest.write(f"{self.driver}/unbind", self.name)

    def bind(self):
        self.guest.write(f"{self.driver}/bind", self.name)
        self.settle()

    def settle(self):
        """A probe leaves the start to the driver's work queue. This waits for the glass, if it answers."""
        if self.guest.exists(f"{self.path}/bus_type"):
            with self.guest.opened(self.node, os.O_RDONLY) as fd:
                self.guest.attempt(Call("fsync", (fd,)))

    def __getitem__(self, attribute):
        return self.guest.text(f"{self.path}/{attribute}")

    def __setitem__(self, attribute, value):
        self.guest.write(f"{self.path}/{attribute}", f"{value}\n")

    def debugfs(self, name):
        return self.guest.text(f"/sys/kernel/debug/sitronix-lcd/{self.name}/{name}")

    @property
    def is_text(self):
        return self.guest.exists(f"{self.path}/misc") if not self.panel else self.panel.wiring.chip == "st7066u"

    @property
    def node(self):
        """/dev/lcdN or /dev/fbN."""
        return "/dev/" + self.guest.names(f"{self.path}/{'misc' if self.is_text else 'graphics'}")[0]

    @property
    def card(self):
        return "/dev/dri/" + self.guest.names(f"{self.path}/drm")[0]

    def rows(self):
        """The glass's codes as text, less trailing spaces."""
        return [row.decode("latin-1").rstrip(" ") for row in self.panel.codes()]

    def send(self, data):
        """Writes from the start of the node, and waits for the glass."""
        with self.guest.opened(self.node, os.O_WRONLY | os.O_TRUNC) as fd:
            replies = self.guest.batch(write(fd, data), Call("fsync", (fd,)))
        assert replies[0][0] == len(data)

    def draw(self, picture):
        with self.guest.opened(self.node) as fd:
            bpp = fbdev.get_var(self.guest, fd)["bits_per_pixel"]
        self.send(pack(picture, bpp))
