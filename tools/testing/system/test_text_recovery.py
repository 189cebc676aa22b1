# SPDX-License-Identifier: GPL-2.0-only
"""A character panel that has lost its state."""
import pytest

from support.setups import EIGHT_BIT, backpack, text

WIRINGS = {
    "4bit": text(16, 2, "pin_rw=16", rw=16),
    "8bit": text(20, 4, "pin_rw=16,8bit", rw=16, **EIGHT_BIT),
    "one-line": text(8, 1, "pin_rw=16,8bit", rw=16, **EIGHT_BIT),
    "40x4": text(40, 4, "pin_rw=16,pin_en2=12", rw=16, e2=12),
    "backpack": ("st7066u-i2c", backpack()),
}


def busy_panel(bench, name, parameters=""):
    line, wired = WIRINGS[name]
    device = bench.add(line + parameters, wired)
    bench.charlcd("\x1b[LG2040e1f0404040400;\x1b[LCé\x02 ok")
    return device, device.panel.glass()


@pytest.mark.parametrize("name", ["4bit", "40x4"])
@pytest.mark.parametrize("fault", ["strobe", "dip", "cgram", "scramble"])
def test_reinit_restores_text_glyphs_and_cursor(bench, name, fault):
    device, good = busy_panel(bench, name)
    device.panel.fault(fault)
    assert fault == "strobe" or device.panel.glass() != good
    device["reinit"] = 1
    assert device.panel.glass() == good and device.debugfs("recoveries") == "1"
    bench.charlcd("!")
    assert device.rows()[0].endswith(" ok!")


@pytest.mark.parametrize("fault", ["strobe", "dip", "cgram", "scramble"])
def test_refresh_restores_without_blinking(bench, fault):
    device, good = busy_panel(bench, "4bit")
    device.panel.fault(fault)
    device.panel.clear()
    bench.refresh_once(device)
    assert device.panel.glass() == good
    assert not {0x01, 0x08} & set(device.panel.log()), "neither cleared nor turned off"


@pytest.mark.parametrize("name", WIRINGS)
def test_a_healthy_panel_is_only_read(bench, name):
    device, good = busy_panel(bench, name, ",read")
    device.panel.clear()
    bench.refresh_once(device)
    assert device.panel["reads"] > 8 and device.panel.glass() == good
    assert all(0x40 <= word & 0x1FF <= 0xFF for word in device.panel.log()), "only addresses"
    assert device.debugfs("recoveries") == "0"


@pytest.mark.parametrize("name", ["4bit", "8bit", "one-line"])
@pytest.mark.parametrize("fault", ["strobe", "dip", "cgram"])
def test_reading_finds_the_damage(bench, name, fault):
    device, good = busy_panel(bench, name, ",read")
    device.panel.fault(fault)
    bench.refresh_once(device)
    assert device.panel.glass() == good
    bench.charlcd("!")
    assert device.rows()[0].endswith(" ok!")


@pytest.mark.parametrize("name", ["8bit", "one-line"])
def test_reading_finds_a_dip_under_a_blank_screen(bench, name):
    line, wired = WIRINGS[name]
    device = bench.add(line + ",read,banner=off", wired)
    bench.charlcd("\x1b[LC")
    device.panel.fault("dip")
    bench.refresh_once(device)
    assert device.panel["display"] == 1
