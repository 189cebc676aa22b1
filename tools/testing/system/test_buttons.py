# SPDX-License-Identifier: GPL-2.0-only
"""The buttons of Adafruit's plate."""
import os
import struct

import pytest

from rig.booting.agent import SCRATCH, Call, sleep, write
from rig.booting.guest import DEBUGFS
from support import released
from support.pictures import show_something
from support.setups import TEXT_BUSES

LINE, WIRED = TEXT_BUSES["mcp23017"]
# Select, right, down, up and left, in the order of their pins. The numbers are those of input-event-codes.h.
GAMEPAD, KEYBOARD = (0x13A, 0x223, 0x221, 0x220, 0x222), (28, 106, 108, 103, 105)
SELECT, UP = 1 << 0, 1 << 3
EV_KEY, RELEASE, PRESS, REPEAT = 1, 0, 1, 2
EVENT = struct.Struct("<16x2Hi")


def open_keys(bench):
    bench.sh("modprobe evdev")
    assert bench.text("/sys/class/input/event0/device/name") == "lcd-plate-keys"
    return bench.keep_open("/dev/input/event0", os.O_RDONLY | os.O_NONBLOCK)


def read_after(bench, fd, *steps):
    """What there is to read after the steps. Each is a setting of the simulated board, or a time to wait."""
    with bench.opened(f"{DEBUGFS}/control", os.O_WRONLY) as control:
        calls = [write(control, f"host {step}".encode()) if isinstance(step, str) else sleep(step) for step in steps]
        size, data = bench.attempt(*calls, Call("read", (fd, SCRATCH, 4096), fetch=4096))[-1]
    return data[:max(size, 0)]


def events(bench, keys, *steps):
    return [(code, value) for kind, code, value in EVENT.iter_unpack(read_after(bench, keys, *steps)) if kind == EV_KEY]


def press(pins, seconds=0.2):
    return f"pressed={pins}", seconds, "pressed=0", 0.2


@pytest.mark.parametrize("line, codes, typed", [(LINE, GAMEPAD, b""), (f"{LINE},keyboard", KEYBOARD, b"\x1b[A\n"),
                                                (released.SECOND, GAMEPAD, b"")])
def test_they_type_only_if_asked_to(bench, line, codes, typed):
    if line == released.SECOND:
        line = f"{released.tree(line)}/dts/{LINE.replace(',', '.dtbo,', 1)}"
    device = bench.add(line, WIRED)
    console = bench.keep_open("/dev/tty1", os.O_RDONLY | os.O_NONBLOCK)
    assert read_after(bench, console, *press(UP), *press(SELECT)) == typed
    keys = open_keys(bench)
    for pin, code in enumerate(codes):
        assert events(bench, keys, *press(1 << pin)) == [(code, PRESS), (code, RELEASE)]
    assert show_something(device, 1)()


def test_a_held_button_repeats(bench):
    bench.add(LINE, WIRED)
    keys = open_keys(bench)
    first, *repeats, last = (value for _, value in events(bench, keys, *press(UP, 1.5)))
    assert (first, last) == (PRESS, RELEASE) and set(repeats) == {REPEAT} and 8 <= len(repeats) <= 12

    assert events(bench, keys, f"pressed={UP}", 0.2)
    bench.let_go(keys)
    bench.control("host", pressed=0)
    assert not events(bench, open_keys(bench), 1), "the next reader gets nothing of the last one's press"


def test_they_are_read_only_while_a_program_has_them_open(bench):
    device = bench.add(f"{LINE},replug_check=off", WIRED)

    def bytes_in_two_seconds():
        device.panel.clear()
        bench.sleep(2)
        return device.panel["read_bytes"]

    assert bytes_in_two_seconds() == 0
    keys = open_keys(bench)
    assert bytes_in_two_seconds() > 100
    bench.let_go(keys)
    assert bytes_in_two_seconds() == 0


@pytest.mark.parametrize("away", [(), (0.02,), (1,)])
def test_a_loss_of_power_presses_nothing(bench, away):
    device = bench.add(LINE, WIRED)
    # The model of the LCD keeps its power, and sees its lines float.
    bench.control("detach", bench.panels.pop().name)
    keys = open_keys(bench)
    for pause in (0.01, 0.03, 1.3):
        assert not events(bench, keys, pause, "expanders=0", *away, "expanders=255", 4)
    assert events(bench, keys, *press(SELECT)) == [(GAMEPAD[0], PRESS), (GAMEPAD[0], RELEASE)]
    assert device.debugfs("recoveries") == "3" and bench.lines()[70:73] == "000"
