# SPDX-License-Identifier: GPL-2.0-only
"""Requests to backlights, with binds and unbinds of their drivers and the buttons', in seeded orders and all at once.

Whatever happens, the kernel must not warn, and the LEDs must show what the driver says that they show.
"""
import os
import random
import shlex

import pytest

from rig.building import project
from rig.host import ROOT
from support.marks import quick_and_slow
from support.setups import TEXT_BUSES

LED = "/sys/class/leds/rgb:backlight"
# Each board's line, its model, and its drivers' devices apart from the panel. The LED chip is the first of those.
BOARDS = {"grove": ("aip31068,grove-v5", TEXT_BUSES["aip31068"][1], ["/sys/bus/i2c/devices/1-0030", "*/*-light"]),
          "plate": (*TEXT_BUSES["mcp23017"], ["*/*-leds", "*/*-light", "*/*-keys"])}


class Board:
    def __init__(self, guest, name):
        line, wired, patterns = BOARDS[name]
        self.guest, self.is_plate, self.lcd = guest, name == "plate", guest.add(line, wired)
        # On Linux 6.1 the panel also has a link to its consumer, whose name ends in the same way.
        paths = [guest.sh(f"ls -d {pattern.replace('*/', self.lcd.path + '/')} | grep -v /consumer:").strip()
                 for pattern in patterns]
        self.parts = [self.part(path) for path in paths]
        self.panel = self.part(self.lcd.path)
        self.most = int(guest.text(f"{LED}/max_brightness"))

    def part(self, path):
        return self.guest.sh(f"realpath {path}/driver").strip(), os.path.basename(path)

    def levels(self):
        if self.is_plate:
            return [int(level == "0") for level in self.guest.lines()[70:73]]
        return self.guest.leds()

    def bind_all(self, parts):
        """A bind fails if the kernel has already made it."""
        self.guest.sh("".join(f"echo {name} > {driver}/bind || true; " for driver, name in parts) + "sleep 0.3")
        assert all(self.guest.exists(f"{driver}/{name}") for driver, name in parts)


@pytest.mark.stress
@pytest.mark.parametrize("name", BOARDS)
def test_any_sequence_leaves_the_wanted_state(bench, scale, name):
    board, generator = Board(bench, name), random.Random(name)
    on, brightness, colour = 1, board.most, [board.most] * 3
    bench.sh("modprobe evdev")
    for turn in range(scale(40, 600)):
        step = generator.choice(["switch", "brightness", "colour", "timer", "rebind", "error", "reinit", "read keys"])
        if step == "switch":
            board.lcd["backlight"] = on = generator.randrange(2)
        elif step == "brightness":
            level = generator.choice([0, board.most, generator.randint(1, board.most)])
            on, brightness = int(level > 0), level or brightness
            bench.write(f"{LED}/brightness", str(level))
        elif step == "colour":
            colour = [generator.randint(0, board.most) for _ in colour]
            bench.write(f"{LED}/multi_intensity", " ".join(map(str, colour)))
        elif step == "timer":
            board.lcd["backlight_timer"], on = 100, 0
        elif step == "rebind":
            for driver, device in generator.sample(board.parts, generator.randint(1, len(board.parts))):
                bench.run(f"echo {device} > {driver}/unbind")
            board.bind_all(board.parts)
        elif step == "error":
            on = 1 - on
            bench.control("host", fail_skip=generator.randrange(3), fail_count=generator.randint(1, 3))
            bench.run(f"echo {on} > {board.lcd.path}/backlight; sleep 4")
            bench.control("host", fail_skip=0, fail_count=0)
        elif step == "reinit":
            board.lcd["reinit"] = 1
        elif board.is_plate:
            bench.keep_open(bench.sh("ls /dev/input/event*").strip(), os.O_RDONLY)
        bench.sleep(4)
        wanted = [on * brightness * level / board.most for level in colour]
        assert board.levels() == pytest.approx(wanted, abs=0.99) and board.lcd["backlight"] == str(on), (turn, step)


@pytest.mark.stress
@pytest.mark.thorough("6.12")
@pytest.mark.parametrize("name", quick_and_slow(BOARDS, ["plate"], pytest.mark.slow_with_kasan))
def test_binds_and_requests_that_race(smp, scale, name):
    board = Board(smp, name)
    smp.put("/tmp/race", project.program(ROOT / "tools/sim/guest/race.c").read_bytes())
    chip, rgb, *keys = ([(f"{driver}/unbind", device), (f"{driver}/bind", device)] for driver, device in board.parts)
    panel = [(f"{board.panel[0]}/{action}", board.panel[1]) for action in ("unbind", "bind")]
    colours = [(f"{LED}/multi_intensity", "1 0 1")]
    switches = [(f"{board.lcd.path}/backlight", "0"), (f"{board.lcd.path}/backlight", "1"),
                (f"{board.lcd.path}/backlight_timer", "1"), (f"{LED}/brightness", "0"), (f"{LED}/brightness", "1")]

    for writers in (switches + colours, chip + rgb[1:] + colours, chip + rgb + sum(keys, []) + switches[:2],
                    panel + chip + chip[:1] + rgb[1:] + colours):
        words = shlex.join(word for writer in writers for word in writer)
        counts = smp.sh(f"/tmp/race {scale(1500, 30000)} {words}").split()
        assert int(counts[0]) > 0, "the first writer never had its turn"
        board.bind_all([board.panel, *board.parts])
        smp.sh(f"echo 0 {board.most} 0 > {LED}/multi_intensity; echo 1 > {board.lcd.path}/reinit")
        assert board.levels() == [0, int(smp.text(f"{LED}/brightness")), 0], words
        assert any(board.levels()) == (smp.sh("lcdctl backlight") == "on\n"), words
