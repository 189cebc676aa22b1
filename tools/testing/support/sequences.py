# SPDX-License-Identifier: GPL-2.0-only
"""Programs that make valid and nearly valid calls to a graphic panel, in a random order.

Each method whose name begins with "do_" is one step. The kernel may refuse any of them.
"""
import contextlib
import mmap
import os
import struct

from rig.booting.agent import READ_WRITE, Call, load, read_at, store, write

from . import fbdev
from .drm import DROP_MASTER, MODE_FLAGS_OFFSET, SET_MASTER, Card
from .layers import KINDS, Layer

# The flags of a mode that are single bits. The field for stereo layouts follows them.
MODE_FLAG_BITS, STEREO_LAYOUTS = 14, 9
VT_ACTIVATE = 0x5606


class Program:
    def __init__(self, device, generator):
        self.device, self.guest, self.random = device, device.guest, generator
        self.width, self.height = device.panel.glass().size

    def near(self, value):
        """Mostly the value itself, or else one that a program with a fault might give."""
        if self.random.random() < 0.6:
            return value
        return max(0, self.random.choice([value + 1, value - 1, 2 * value, 3 * value, value // 2, 0,
                                          self.random.randrange(4 * value + 2)]))

    def step(self):
        """Returns the step's name, and whether the kernel took it."""
        name = self.random.choice([name for name in dir(self) if name.startswith("do_")])
        with contextlib.suppress(OSError):
            getattr(self, name)()
            return name, True
        return name, False

    def end(self):
        """What the program does last."""


class FramebufferProgram(Program):
    def __init__(self, device, generator):
        super().__init__(device, generator)
        self.fd = self.guest.keep_open(device.node)
        self.mappings = []
        self.do_map()

    def size(self):
        return fbdev.get_fix(self.guest, self.fd)["smem_len"]

    def do_set_mode(self):
        fbdev.put_var(self.guest, self.fd, bits_per_pixel=self.random.choice([1, 8, 16, 16, 24, 32]),
                      yres_virtual=self.near(self.height * self.random.choice([1, 2])), yoffset=self.near(0))

    def do_set_size(self):
        fbdev.put_var(self.guest, self.fd, xres=self.near(self.width), yres=self.near(self.height),
                      xres_virtual=self.near(self.width), xoffset=self.near(0))

    def do_pan(self):
        fbdev.put_var(self.guest, self.fd, fbdev.PAN, yoffset=self.near(self.random.choice([0, self.height])))

    def do_write(self):
        size = self.size()
        offset = self.random.choice([0, self.random.randrange(size + 2)])
        self.guest.batch(write(self.fd, b"\x5a" * self.near(abs(size - offset)), offset))

    def do_read(self):
        self.guest.batch(read_at(self.fd, self.near(4096), self.near(self.size() // 2)))

    def do_blank(self):
        fbdev.blank(self.guest, self.fd, self.random.randrange(6))

    def do_map(self):
        size, protection = self.size(), self.random.choice([mmap.PROT_READ, mmap.PROT_WRITE, READ_WRITE])
        address = self.guest.keep_mapped(self.fd, size, protection=protection,
                                         flags=self.random.choice([mmap.MAP_SHARED] * 3 + [mmap.MAP_PRIVATE]))
        self.mappings.append((address, size, protection))

    def use(self, address, size, protection):
        """Whatever has happened since it was made, all of it is there."""
        call = store(address, b"\xa5" * size) if protection & mmap.PROT_WRITE else load(address, size)
        assert self.guest.attempt(call)[0][0] == 0, "a mapping gave SIGBUS"

    def do_use_a_mapping(self):
        self.use(*self.random.choice(self.mappings))

    def end(self):
        for mapping in self.mappings:
            self.use(*mapping)


class DrmProgram(Program):
    def __init__(self, device, generator):
        super().__init__(device, generator)
        self.card = Card(self.guest, device.card)
        self.own_mode = self.card.mode
        self.buffers = [self.card.buffer(self.width, self.height, 16)[0]]

    def a_buffer(self):
        return self.random.choice(self.buffers[-3:])

    def do_add_a_buffer(self):
        width, height = (self.near(side * self.random.randint(1, 3)) for side in (self.width, self.height))
        bpp = self.random.choice([16, 32])
        handle, pitch, _ = self.card.dumb(width + self.near(0), height + self.random.randrange(3), bpp)
        self.buffers.append(self.card.framebuffer(handle, width, height, bpp, self.near(pitch), self.near(0) * 4))

    def set_crtc(self):
        try:
            self.card.set_crtc(self.a_buffer(), self.near(0), self.near(0))
        finally:
            self.card.mode = self.own_mode

    def do_set_the_mode(self):
        self.set_crtc()

    def do_set_a_mode_with_each_flag(self):
        for flags in (*(1 << bit for bit in range(MODE_FLAG_BITS)),
                      *(layout << MODE_FLAG_BITS for layout in range(STEREO_LAYOUTS))):
            self.card.change_mode(MODE_FLAGS_OFFSET, "<I", flags)
            with contextlib.suppress(OSError):
                self.set_crtc()

    def do_set_a_mode_with_other_timings(self):
        offset = self.random.randrange(4, 24, 2)
        self.card.change_mode(offset, "<H", self.near(struct.unpack_from("<H", self.own_mode, offset)[0] + 1))
        self.set_crtc()

    def do_turn_off(self):
        self.card.set_crtc(0)

    def do_place_the_plane(self):
        self.card.set_plane(self.a_buffer(), self.random.randint(-self.width, self.width),
                            self.random.randint(-self.height, self.height),
                            self.near(self.width), self.near(self.height))

    def do_flip(self):
        flip, wait = self.card.flip(self.a_buffer())
        self.guest.batch(flip)
        self.guest.batch(wait)

    def do_damage(self):
        clips = [(self.near(3), self.near(3), self.near(self.width), self.near(self.height))
                 for _ in range(self.random.randrange(4))]
        self.guest.batch(*self.card.dirty(self.a_buffer(), *clips))

    def do_dpms(self):
        self.card.dpms(self.random.random() < 0.7)

    def do_take_the_card_again(self):
        self.guest.call("ioctl", self.card.fd, DROP_MASTER, 0)
        self.guest.call("ioctl", self.card.fd, SET_MASTER, 0)


class LayerProgram(Program):
    def __init__(self, device, generator):
        super().__init__(device, generator)
        self.fd = self.guest.keep_open(device.node)
        self.layers = [Layer(device, kind, 0, 0, self.width, self.height) for kind in KINDS]

    def do_add_a_layer(self):
        x, y = self.random.randrange(self.width), self.random.randrange(self.height)
        self.layers.append(Layer(self.device, self.near(self.random.choice(KINDS)), x, y, self.near(self.width - x),
                                 self.near(self.height - y), node_fd=self.fd))

    def do_write_to_a_layer(self):
        layer = self.random.choice(self.layers)
        self.guest.batch(layer.writing([0xFFFFFF] * self.near(len(layer.places))), Call("fsync", (layer.fd,)))

    def do_close_a_layer(self):
        if len(self.layers) > 1:
            self.layers.pop(self.random.randrange(len(self.layers))).close()


class ConsoleProgram(Program):
    def __init__(self, device, generator):
        super().__init__(device, generator)
        self.tty = self.guest.keep_open("/dev/tty1", os.O_WRONLY)

    def do_move_with_lcdctl(self):
        self.guest.run(f"lcdctl console {self.random.choice(['on', 'on', 'off', 'auto'])}")

    def do_move_with_con2fbmap(self):
        with self.guest.opened(self.device.node) as fd:
            self.guest.ioctl(fd, fbdev.PUT_CONSOLE_MAP,
                             struct.pack("<2I", self.random.randint(1, 3), int(self.device.node[-1])))

    def do_plug_a_monitor_in_and_out(self):
        """The middle command is udev's."""
        self.guest.sh("cd /sys/bus/platform/drivers; [ -e vfb ] && echo vfb.0 > vfb/bind || modprobe vfb vfb_enable=1;"
                      "lcdctl console auto; echo login: > /dev/tty1; echo vfb.0 > vfb/unbind")

    def do_print(self):
        self.guest.batch(write(self.tty, b"\x1b[7mlogin:\x1b[m \n" * self.random.randrange(12)))

    def do_blank(self):
        self.guest.ioctl(self.tty, fbdev.TIOCLINUX, self.random.choice([fbdev.BLANK_SCREEN, fbdev.UNBLANK_SCREEN]))

    def do_switch(self):
        self.guest.call("ioctl", self.tty, VT_ACTIVATE, self.random.randint(1, 3))

    def do_rotate(self):
        self.guest.write("/sys/class/graphics/fbcon/rotate_all", str(self.random.randrange(4)))
