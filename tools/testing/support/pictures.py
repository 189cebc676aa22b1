# SPDX-License-Identifier: GPL-2.0-only
"""Pictures to draw, and comparing them with the glass."""
import random

from PIL import Image, ImageChops

from rig.viewing.pixels import pack

from .files import saved


def noise(size, seed=0, colour=False):
    """Every pixel is one that the glass can show exactly."""
    data = random.Random(seed).randbytes(3 * size[0] * size[1])
    if not colour:
        return Image.frombytes("1", size, data).convert("RGB")
    return as_rgb565(Image.frombytes("RGB", size, data))


def as_rgb565(picture):
    five = [value & 0xF8 | value >> 5 for value in range(256)]
    return picture.point(five + [value & 0xFC | value >> 6 for value in range(256)] + five)


def noise_for(device, seed=0, sideways=False):
    settings = device.panel.wiring.settings
    size = settings["width"], settings["height"]
    return noise(size[::-1] if sideways else size, seed, device.panel.wiring.chip == "st7628")


def png(picture, **options):
    return saved(picture, "PNG", **options)


def differs(panel, expected):
    """The box in which the glass is wrong, or None."""
    glass = panel.glass()
    assert glass.size == expected.size
    return ImageChops.difference(glass, expected.convert("RGB")).getbbox()


def is_blank(panel):
    return not panel.glass().getbbox()


def content(device, seed):
    """A screen for a panel of any kind, in its default format."""
    return f"\fseed {seed}\nsecond row".encode() if device.is_text else pack(noise_for(device, seed), 16)


def shows(device, seed):
    if device.is_text:
        return device.rows() == [f"seed {seed}", "second row"]
    return not differs(device.panel, noise_for(device, seed))


def show_something(device, seed=0):
    """Writes to a panel, and returns a test that the glass shows it."""
    device.send(content(device, seed))
    return lambda: shows(device, seed)
