# SPDX-License-Identifier: GPL-2.0-only
"""Seeded sequences of calls to DRM, fbdev and the console, with an unbind now and then.

Whatever the sequence, the kernel must not warn, and the panel must show a picture exactly afterwards.
"""
import collections
import random

import pytest

from support import fbdev
from support.bench import Bench
from support.pictures import differs, noise_for
from support.sequences import ConsoleProgram, DrmProgram, FramebufferProgram
from support.setups import GRAPHIC

LINES = {"st7567": "st7567,drm", "st7628": "st7628"}
PROGRAMS = FramebufferProgram, DrmProgram, ConsoleProgram
STEPS = 30


def run_some_programs(device, generator, taken):
    """Half of the time this ends with an unbind, which the programs' open files outlive."""
    programs = [kind(device, generator) for kind in generator.sample(PROGRAMS, generator.randint(1, 3))]
    for _ in range(generator.randrange(STEPS)):
        name, accepted = generator.choice(programs).step()
        taken[name] += accepted
    for program in programs:
        program.end()
    if generator.random() < 0.5:
        return
    device.unbind()
    device.guest.write("/dev/tty1", "the panel has gone\n")
    for program in programs:
        if not isinstance(program, ConsoleProgram):
            program.step()
    device.guest.close_all()
    device.bind()


def shows_a_picture_exactly(device, seed):
    guest = device.guest
    guest.close_all()
    guest.sh("lcdctl console off")
    with guest.opened(device.node) as fd:
        fbdev.put_var(guest, fd, bits_per_pixel=16, yoffset=0)
        fbdev.blank(guest, fd, fbdev.UNBLANK)
    device.draw(noise_for(device, seed))
    return not differs(device.panel, noise_for(device, seed))


@pytest.mark.stress
@pytest.mark.parametrize("firmware_fb", [False, True])
@pytest.mark.parametrize("chip", GRAPHIC)
def test_any_sequence_leaves_a_working_panel(kernel, scale, chip, firmware_fb):
    taken = collections.Counter()
    for seed in range(scale(1, 8)):
        generator = random.Random(f"{chip} {firmware_fb} {seed}")
        with Bench(kernel, timed=True, firmware_fb=firmware_fb) as bench, bench.test():
            device = bench.add(LINES[chip], GRAPHIC[chip])
            if firmware_fb:
                bench.remove_firmware_fb()
            for turn in range(scale(20, 40)):
                run_some_programs(device, generator, taken)
                assert shows_a_picture_exactly(device, turn), (seed, turn)
    assert sum(taken.values()) > 100, "the kernel refused nearly all of the steps"
