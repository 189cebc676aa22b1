# SPDX-License-Identifier: GPL-2.0-only
"""Seeded sequences of calls to DRM, fbdev, layers and the console, with an unbind now and then.

Whatever the sequence, the kernel must not warn, and the panel must show a picture exactly afterwards.
"""
import collections
import random

import pytest

from support import fbdev
from support.bench import Bench
from support.layer_sequences import CharacterDisplay, ColourDisplay, MonoDisplay
from support.pictures import differs, noise_for
from support.sequences import ConsoleProgram, DrmProgram, FramebufferProgram, LayerProgram
from support.setups import GRAPHIC, ONE_OF_EACH, backpack

LINES = {"st7567": "st7567,drm", "st7628": "st7628"}
PROGRAMS = FramebufferProgram, DrmProgram, LayerProgram, ConsoleProgram
STEPS = 30
DISPLAYS = {"st7066u": (CharacterDisplay, "st7066u-i2c,display_width=20,display_height=4",
                        backpack(width=20, height=4)),
            "st7567": (MonoDisplay, *ONE_OF_EACH["st7567"]), "st7628": (ColourDisplay, *ONE_OF_EACH["st7628"])}


def run_some_programs(device, generator, taken):
    """Half of the time this ends with an unbind, which the programs' open files outlive."""
    programs = [kind(device, generator) for kind in generator.sample(PROGRAMS, generator.randint(1, len(PROGRAMS)))]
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
@pytest.mark.thorough("6.12")
@pytest.mark.parametrize("chip, firmware_fb", [
    ("st7628", True), pytest.param("st7567", False, marks=pytest.mark.slow_with_kasan),
    pytest.param("st7628", False, marks=pytest.mark.thorough),
    pytest.param("st7567", True, marks=pytest.mark.thorough)])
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


@pytest.mark.stress
@pytest.mark.only_on("6.12", "6.12-debug")
@pytest.mark.parametrize("chip", DISPLAYS)
def test_layers_do_what_a_model_of_the_stack_does(bench, scale, chip):
    kind, line, wired = DISPLAYS[chip]
    display, seen, steps = kind(bench.add(line, wired), random.Random(chip)), 0, []
    for _ in range(scale(120, 1500)):
        steps.append(display.step())
        try:
            seen += display.check()
        except AssertionError as error:
            raise AssertionError(f"step {len(steps)}, after {steps[-8:]}") from error
    assert seen > len(steps) // 5, "layers were seldom to be seen"
