# SPDX-License-Identifier: GPL-2.0-only
"""Another driver oopses, and the system goes on, as Pi OS does. That spoils a guest, so this has its own."""
import pytest

from rig.booting.agent import store
from support import fbdev
from support.bench import Bench
from support.pictures import content, is_blank, show_something, shows
from support.setups import MONO


@pytest.mark.only_on("6.12", "7")
def test_drawing_goes_on_after_an_oops(kernel):
    with Bench(kernel, timed=True) as bench:
        lcd = bench.add("st7567", MONO)
        bench.sh(r"lcdctl console on; printf '\033[?25l\033[2J' >/dev/tty1; sleep 0.1")
        assert is_blank(lcd.panel)
        assert bench.status("modprobe oops; sleep 1") == 0 and "Internal error: Oops" in bench.news()
        assert not is_blank(lcd.panel), "the console shows the oops"
        bench.sh(r"printf '\033[2J' >/dev/tty1; sleep 0.1")
        assert is_blank(lcd.panel)
        bench.sh("echo '<0>a message' >/dev/kmsg; sleep 0.1")
        assert not is_blank(lcd.panel)

        bench.sh("lcdctl console off")
        assert show_something(lcd)()
        fd, picture = bench.keep_open(lcd.node), content(lcd, 1)
        bench.batch(store(bench.keep_mapped(fd, len(picture)), picture))
        bench.call("fsync", fd)
        assert shows(lcd, 1)
        fbdev.blank(bench, fd, fbdev.POWERDOWN)
        assert lcd.panel["asleep"] and not lcd.panel.complaints()
