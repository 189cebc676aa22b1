# SPDX-License-Identifier: GPL-2.0-only
"""Lines from the manual that need more than a panel's model, on the simulator's default kernel."""
from rig.booting.session import Session


def test_backpacks_at_both_usual_addresses_and_a_backlight_that_debian_has_no_driver_for():
    lines = ["st7066u-i2c", "st7066u-i2c,addr=0x3f", "st7567,gfx-hat,rgb"]
    with Session("debian", True, [(line, {}) for line in lines]) as guest:
        guest.sh("echo one > /dev/lcd0; echo two > /dev/lcd1; sleep 1")
        assert sorted(panel.codes()[0].rstrip() for panel in guest.panels[:2]) == [b"one", b"two"]
        assert any(guest.leds()) and not guest.problems()
