# SPDX-License-Identifier: GPL-2.0-only
"""Programs that wait for a slow display in a framebuffer's ioctl."""
import pytest

from rig.booting.agent import Call, clock, nanoseconds, shell, sleep
from rig.host import ROOT
from support import fbdev
from support.layers import compiled
from support.setups import MONO_BUSES

SOURCE = ROOT / "tools/testing/support/wait-for-vsync.c"


@pytest.mark.only_on("6.12", "6.12-debug")
def test_ten_waiting_programs_hold_up_neither_the_console_nor_each_other(bench):
    lcd = bench.add(*MONO_BUSES["st7567-i2c"])
    for arch in ("arm64", "armhf"):
        bench.put(f"/root/{arch}", compiled(SOURCE.read_text(), arch))
    fd = bench.keep_open(lcd.node)

    def ten_programs(frames, differing):
        return f"""for n in 1 2 3 4 5; do for arch in arm64 armhf; do ./$arch {frames} {differing} &
            all="$all $!"; done; done; for pid in $all; do wait $pid; done"""

    # Blanking takes the console's lock, and then the framebuffer's.
    replies = bench.batch(shell(f"({ten_programs(3, 1)}; touch done) &"), sleep(0.3), clock(),
                          Call("ioctl", (fd, fbdev.BLANK, fbdev.UNBLANK)), clock(), shell("[ ! -e done ]"))
    bench.sh("until rm done; do sleep 1; done")
    assert replies[-1][0] == 0 and nanoseconds(replies[4]) - nanoseconds(replies[2]) < 20e6

    lcd.send(bytes(2 * 128 * 64))
    replies = bench.batch(clock(), shell(ten_programs(76, 0)), clock())
    assert 1e9 <= nanoseconds(replies[2]) - nanoseconds(replies[0]) < 2e9, "each gets 75 frames a second"
