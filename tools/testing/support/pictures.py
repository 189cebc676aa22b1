# SPDX-License-Identifier: GPL-2.0-only
"""Pictures to draw, and comparing them with the glass."""
import io
import random

from PIL import Image, ImageChops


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
    file = io.BytesIO()
    picture.save(file, "PNG", **options)
    return file.getvalue()


def differs(panel, expected):
    """The box in which the glass is wrong, or None."""
    glass = panel.glass()
    assert glass.size == expected.size
    return ImageChops.difference(glass, expected.convert("RGB")).getbbox()


def is_blank(panel):
    return not panel.glass().getbbox()


def show_something(device, seed=0):
    """Writes to a panel of any kind, and returns a test that the glass shows it."""
    if device.is_text:
        device.send(f"seed {seed}\nsecond row".encode())
        return lambda: device.rows() == [f"seed {seed}", "second row"]
    picture = noise_for(device, seed)
    device.draw(picture)
    return lambda: not differs(device.panel, picture)
