# SPDX-License-Identifier: GPL-2.0-only
"""The ways in which a program can draw on a graphic display. Every driver gets the same calls."""
from typing import Callable

from PIL import Image

from rig.booting.agent import Call, ioctl, store, write
from rig.viewing.pixels import pack
from support import fbdev, workloads
from support.bench import Bench
from support.device import Device
from support.drm import Card

from .measure import Show

FORCE_ACTIVATE = 128
Box = tuple[int, int, int, int]


def open_framebuffer(guest: Bench, device: Device) -> tuple[int, int]:
    """Returns the descriptor and the depth. DRM's emulation sets no mode until it is made to."""
    fd = guest.keep_open(device.node)
    return fd, fbdev.put_var(guest, fd, activate=FORCE_ACTIVATE)["bits_per_pixel"]


def open_card(guest: Bench, device: Device, count: int) -> tuple[Card, int, list[tuple[int, int, int]]]:
    """Returns the card, its depth and so many buffers. The first of those is on the screen."""
    card, bpp = Card(guest, device.card), 16 if device.panel.wiring.chip == "st7628" else 32
    buffers = [card.buffer(*device.panel.glass().size, bpp) for _ in range(count)]
    card.set_crtc(buffers[0][0])
    return card, bpp, buffers


def changed_rows(before: Image.Image | None, after: Image.Image, bpp: int) -> list[tuple[Box, int, bytes]]:
    """Each box that has changed, with the offset and the pixels of the whole rows that it lies in."""
    boxes = workloads.changed_boxes(before, after) if before else [(0, 0, *after.size)]
    pixels, pitch = pack(after, bpp), after.width * bpp // 8
    return [(box, box[1] * pitch, pixels[box[1] * pitch:box[3] * pitch]) for box in boxes]


def by_write(guest: Bench, device: Device) -> Show:
    fd, bpp = open_framebuffer(guest, device)
    return lambda before, after: [write(fd, pack(after, bpp), 0)]


def by_partial_write(guest: Bench, device: Device) -> Show:
    fd, bpp = open_framebuffer(guest, device)
    return lambda before, after: [write(fd, rows, offset) for _, offset, rows in changed_rows(before, after, bpp)]


def by_mmap(guest: Bench, device: Device) -> Show:
    fd, bpp = open_framebuffer(guest, device)
    address = guest.keep_mapped(fd, fbdev.get_fix(guest, fd)["smem_len"])
    return lambda before, after: [store(address, pack(after, bpp))]


def by_flip(guest: Bench, device: Device) -> Show:
    """Draws in the hidden buffer, then flips with no damage clips. A plain framebuffer pans."""
    if guest.exists(f"{device.path}/drm"):
        card, bpp, made = open_card(guest, device, 2)
        buffers = [(address, card.flip(fb)) for fb, address, _ in made]
    else:
        fd, bpp, (width, height) = guest.keep_open(device.node), 16, device.panel.glass().size
        var, frame = fbdev.put_var(guest, fd, yres_virtual=2 * height), 2 * width * height
        address = guest.keep_mapped(fd, 2 * frame)
        buffers = [(address + n * frame, [ioctl(fd, fbdev.PAN, fbdev.pack_var(var | {"yoffset": n * height}))])
                   for n in range(2)]

    def show(before: Image.Image | None, after: Image.Image) -> list[Call]:
        buffers.reverse()
        return [store(buffers[0][0], pack(after, bpp)), *buffers[0][1]]

    return show


def by_damage_clips(guest: Bench, device: Device) -> Show:
    """A call for each box, since most DRM drivers would send one box around all the clips of a call."""
    card, bpp, ((fb, address, _),) = open_card(guest, device, 1)
    return lambda before, after: [call for box, offset, rows in changed_rows(before, after, bpp)
                                  for call in (store(address + offset, rows), *card.dirty(fb, box))]


WAYS: dict[str, Callable[[Bench, Device], Show]] = {
    "write": by_write, "mmap": by_mmap, "flip": by_flip, "partial write": by_partial_write,
    "damage clips": by_damage_clips}
