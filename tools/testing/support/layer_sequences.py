# SPDX-License-Identifier: GPL-2.0-only
"""Random use of one display's layers and base picture, beside a model that follows the manual's words.

Each method whose name begins with "do_" is one step.
"""
import errno

from PIL import Image

from rig.booting.agent import Call, read_at, store, write
from rig.viewing.pixels import pack

from . import fbdev
from .layers import CLAIM, IDLE, KINDS, NOTICE, POLLHUP, POLLIN, Layer
from .pictures import differs, is_blank

MOST_LAYERS = 6


class Stack:
    """Pictures are dictionaries from (x, y) to a value."""

    def __init__(self, base):
        self.base, self.layers, self.covers, self.overwritten = base, [], {}, set()

    def add(self, layer):
        self.layers = sorted([*self.layers, layer], key=lambda each: each.kind)

    def remove(self, layer):
        self.layers.remove(layer)

    def draw(self, picture, ends=(CLAIM, NOTICE), sees_only_changes=False):
        """By a program that has no layer."""
        places = {place for place in picture if not sees_only_changes or picture[place] != self.base[place]}
        self.base |= picture
        for layer in self.layers:
            if layer.kind == IDLE or layer.kind in ends and layer in self.covers and places & {*layer.places}:
                self.overwritten.add(layer)
                whole = layer.kind == IDLE or sees_only_changes
                self.covers[layer] = {place: value for place, value in self.covers.get(layer, {}).items()
                                      if not whole and place not in places}

    def write(self, layer, values):
        picture = dict(zip(layer.places, values))
        if layer.kind == CLAIM:
            self.draw(picture, () if layer in self.covers else (CLAIM, NOTICE))
        self.covers[layer] = {} if layer.kind == CLAIM else picture

    def shown(self):
        picture = dict(self.base)
        for layer in self.layers:
            picture |= self.covers.get(layer, {})
        return picture


class Display:
    """The first of a subclass's values is what an empty screen holds."""

    def __init__(self, device, generator):
        self.device, self.guest, self.random = device, device.guest, generator
        self.width, self.height = (device.panel.wiring.settings[side] for side in ("width", "height"))
        self.bus_is_dead = False
        self.start()

    def start(self):
        self.fd = self.guest.keep_open(self.device.node)
        self.stack, self.blanked = Stack(self.empty()), False

    def empty(self):
        return {(x, y): self.values[0] for y in range(self.height) for x in range(self.width)}

    def span(self, size):
        start, end = sorted(self.random.sample(range(size + 1), 2))
        return start, end - start

    def some_places(self, unit=1):
        """A run of them, which may go on in the next row."""
        start = unit * self.random.randrange(self.width * self.height // unit)
        end = min(start + unit * self.random.randint(1, 3 * self.width // 2 // unit), self.width * self.height)
        return start, {(i % self.width, i // self.width): self.random.choice(self.values) for i in range(start, end)}

    def step(self):
        """Returns the step's name."""
        steps = [name for name in dir(self) if name.startswith("do_")]
        name = self.random.choices(steps, [getattr(getattr(self, name), "weight", 1) for name in steps])[0]
        getattr(self, name)()
        return name

    def do_add_a_layer(self):
        if len(self.stack.layers) == MOST_LAYERS:
            self.do_close_a_layer()
        (x, width), (y, height) = self.span(self.width), self.span(self.height)
        layer = Layer(self.device, self.random.choice(KINDS), x, y, width, height,
                      bits=self.random.choice([32, 64, 64, 64]))
        self.stack.add(layer)
        if self.random.random() < 0.7:
            self.do_write_to_a_layer(layer)

    def do_write_to_a_layer(self, layer=None):
        if not self.stack.layers:
            return
        layer = layer or self.random.choice(self.stack.layers)
        values = self.random.choices(self.values, k=len(layer.places))
        ((result, _),) = self.guest.attempt(layer.writing(values))
        assert result == (-errno.ECANCELED if layer in self.stack.overwritten else 4 * len(values))
        if result > 0:
            self.stack.write(layer, values)

    do_add_a_layer.weight = do_write_to_a_layer.weight = 6

    def do_close_a_layer(self):
        if self.stack.layers:
            layer = self.random.choice(self.stack.layers)
            layer.close()
            self.stack.remove(layer)

    def do_cut_or_mend_the_bus(self):
        self.bus_is_dead = not self.bus_is_dead and self.random.random() < 0.5
        self.guest.control("host", fail_skip=0, fail_count=60000 * self.bus_is_dead)

    def do_blank_or_unblank(self):
        self.blanked = not self.blanked and self.random.random() < 0.5
        self.send_blank()

    def do_unbind(self):
        if self.bus_is_dead or self.random.random() < 0.5:
            return
        self.device.unbind()
        for layer in self.stack.layers:
            assert layer.events() & POLLHUP
            assert self.guest.attempt(layer.writing([65] * len(layer.places)))[0][0] == -errno.ENODEV
        self.guest.close_all()
        self.device.bind()
        self.start()

    def check(self):
        """Returns whether a layer could be seen."""
        self.guest.attempt(Call("fsync", (self.fd,)))
        assert [layer.events() for layer in self.stack.layers] == [
            POLLIN * (layer in self.stack.overwritten) for layer in self.stack.layers]
        self.check_reading()
        if self.bus_is_dead:
            return False
        self.sync()
        if self.blanked:
            assert is_blank(self.device.panel)
            return False
        self.check_display()
        return self.stack.shown() != self.stack.base


class CharacterDisplay(Display):
    values = [*b" abc"]

    def start(self):
        super().start()
        self.guest.charlcd("\x1b[LD\f")

    def do_write(self):
        start, picture = self.some_places()
        self.guest.batch(write(self.fd, bytes(picture.values()), start))
        self.stack.draw(picture)

    def do_write_to_dev_lcd(self):
        x, y, value = self.random.randrange(self.width), self.random.randrange(self.height), self.values[1]
        self.guest.write("/dev/lcd", b"\x1b[Lx%dy%d;%c" % (x, y, value))
        self.stack.draw({(x, y): value})

    do_write.weight = do_write_to_dev_lcd.weight = 2

    def do_clear(self):
        self.guest.write(self.device.node, b"")
        self.stack.draw(self.empty())

    def send_blank(self):
        self.guest.write("/dev/lcd", "\x1b[Ld" if self.blanked else "\x1b[LD")

    def sync(self):
        with self.guest.opened(self.device.node) as fd:
            self.guest.call("fsync", fd)

    def rows(self):
        shown = self.stack.shown()
        return ["".join(chr(shown[x, y]) for x in range(self.width)).rstrip() for y in range(self.height)]

    def check_reading(self):
        assert self.guest.text(self.device.node).split("\n") == self.rows()

    def check_display(self):
        assert self.device.rows() == self.rows()


class ColourDisplay(Display):
    values = [0, 0xFFFFFF, 0xFF0000, 0x21459C]
    frames, most_bpp = 1, 16

    def start(self):
        super().start()
        self.bpp, self.top = 16, 0
        fbdev.put_var(self.guest, self.fd, yres_virtual=self.frames * self.height)
        self.address = self.guest.keep_mapped(self.fd, self.offset(self.frames * self.height) * self.most_bpp // 16)

    def offset(self, row, pixels=0):
        return (row * self.width + pixels) * self.bpp // 8

    def image(self, picture, size):
        return Image.frombytes("RGB", size, b"".join(value.to_bytes(3, "big") for value in picture.values()))

    def some_bytes(self, top):
        start, picture = self.some_places(8 if self.bpp == 1 else 1)
        return picture, self.offset(top, start), pack(self.image(picture, (len(picture), 1)), self.bpp)

    def do_write(self):
        picture, offset, data = self.some_bytes(self.top)
        self.guest.batch(write(self.fd, data, offset))
        self.stack.draw(picture)

    def do_draw_through_mmap(self):
        picture, offset, data = self.some_bytes(self.top)
        self.guest.batch(store(self.address + offset, data))
        self.stack.draw(picture, sees_only_changes=True)

    do_write.weight = do_draw_through_mmap.weight = 3

    def send_blank(self):
        fbdev.blank(self.guest, self.fd, fbdev.POWERDOWN if self.blanked else fbdev.UNBLANK)

    def sync(self):
        self.guest.call("ioctl", self.fd, fbdev.WAIT_FOR_VSYNC, 0)

    def check_reading(self):
        base = pack(self.image(self.stack.base, (self.width, self.height)), self.bpp)
        assert self.guest.batch(read_at(self.fd, len(base), self.offset(self.top)))[0][1] == base

    def check_display(self):
        assert not differs(self.device.panel, self.image(self.stack.shown(), (self.width, self.height)))


class MonoDisplay(ColourDisplay):
    values = [0, 0xFFFFFF]
    frames, most_bpp = 2, 32

    def start(self):
        super().start()
        self.hidden = self.empty()

    def do_change_the_depth(self):
        self.bpp = self.random.choice([bpp for bpp in (1, 8, 16, 32) if bpp != self.bpp])
        fbdev.put_var(self.guest, self.fd, bits_per_pixel=self.bpp)
        self.stack.draw(self.empty())
        self.hidden = self.empty()

    def do_write_to_the_hidden_frame(self):
        picture, offset, data = self.some_bytes(self.height - self.top)
        self.guest.batch(write(self.fd, data, offset))
        self.hidden |= picture
        self.stack.draw({})

    def do_pan(self):
        self.top = self.height - self.top
        fbdev.put_var(self.guest, self.fd, fbdev.PAN, yoffset=self.top)
        picture, self.hidden = self.hidden, dict(self.stack.base)
        if picture != self.hidden:
            self.stack.draw(picture, sees_only_changes=True)
