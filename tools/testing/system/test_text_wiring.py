# SPDX-License-Identifier: GPL-2.0-only
"""Character modules of every size, on every wiring."""
import os

import pytest

from support.setups import EIGHT_BIT, SPLIT, TEXT_BUSES, backpack, second_text, text

READS = text(16, 2, "pin_rw=16,read", rw=16)
SIZES = {
    "8x1": text(8, 1), "8x2": text(8, 2), "16x1-split": ("st7066u", SPLIT),
    "16x1-linear": text(16, 1, "linear"), "16x2": text(16, 2), "16x4": text(16, 4),
    "20x2": text(20, 2), "20x4": text(20, 4), "24x2": text(24, 2), "40x2": text(40, 2),
    "40x4": text(40, 4, "pin_en2=12", e2=12),
    "40x4-8bit": text(40, 4, "pin_en2=12,8bit", e2=12, **EIGHT_BIT),
    "40x4-backpack": ("st7066u-i2c,display_width=40,display_height=4,pin_en2=1",
                      backpack(width=40, height=4).but(rw=None, e2=121)),
}


@pytest.mark.parametrize("size", SIZES)
def test_every_cell_of_every_size(bench, size):
    device = bench.add(*SIZES[size])
    columns, rows = (device.panel.wiring.settings[key] for key in ("width", "height"))
    assert (device["columns"], device["rows"]) == (str(columns), str(rows))
    for offset, send in enumerate((bench.charlcd, lambda data: bench.write(device.node, data))):
        lines = ["".join(chr(48 + (offset + 11 * row + column) % 43) for column in range(columns))
                 for row in range(rows)]
        send("\n".join(lines))
        assert device.rows() == lines


@pytest.mark.parametrize("compatible", ["tianma,tm161fbcwvbya", "displaytech,161g",
                                        "focuslcds,c161clbsblw6wn55xaa"])
def test_each_module_of_the_specs(bench, compatible):
    device = bench.add("st7066u", SPLIT, properties={
        "compatible": compatible, "display-width-chars": None, "display-height-chars": None})
    bench.charlcd("0123456789abcdef")
    assert device.rows() == ["0123456789abcdef"]


def test_the_large_font(bench):
    device = bench.add(*text(16, 1, "linear,font5x11", tall=1))
    bench.charlcd("ŁŚ\x1b[LC")
    assert (device.panel["large_font"], device.panel["two_lines"]) == (1, 0)
    assert device.panel.codes()[0][:2] == bytes([0, 2])
    below_the_letters = device.panel.glass().crop((0, 8, 80, 11))
    assert below_the_letters.getbbox() == (10, 2, 15, 3)


@pytest.mark.parametrize("bus", ["4bit", "8bit"])
def test_it_starts_from_any_state(bench, bus):
    device = bench.add(*TEXT_BUSES[bus])
    for attempt in range(12):
        device.unbind()
        device.panel.fault("scramble")
        device.bind()
        device.send(f"attempt {attempt}\nok".encode())
        assert device.rows() == [f"attempt {attempt}", "ok"]


@pytest.mark.parametrize("nibble", range(16))
def test_it_starts_from_half_a_byte(bench, nibble):
    line, wired = text(16, 2)
    panel = bench.plug(wired)
    for word in (0x30, 0x30, 0x20, nibble << 4):
        bench.sleep(0.05)
        panel.send(word)
    device = bench.declare(line, panel)
    device.send(b"in step")
    assert device.rows() == ["in step", ""]


def test_a_slow_clone_needs_exec_us(bench):
    line, wired = text(16, 2, osc_khz=100)
    device = bench.add(line + ",exec_us=130", wired)
    device.send(b"slow but sure")
    assert device.rows() == ["slow but sure", ""]
    bench.clear_bench()

    device = bench.add(line, wired)
    device.send(b"slow but sure")
    device.panel.tolerated = set(device.panel.violations())
    assert "write-while-busy" in device.panel.tolerated


def test_probe_waits_for_the_expander(bench):
    """The kernel's own driver for a PCF8574 does not bind while the chip is absent."""
    device = bench.declare(bench.with_kernels_expander("st7066u-i2c,addr=0x25"), bench.plug(backpack(0x25)),
                           expanders=False)
    assert not device.bound
    assert device.name in bench.text("/sys/kernel/debug/devices_deferred")

    bench.control("host", expanders=1 << 5)
    bench.write("/sys/bus/i2c/drivers/pcf857x/bind", "1-0025")
    bench.sleep(1)
    device.send(b"here now")
    assert device.rows() == ["here now", ""]


@pytest.mark.parametrize("line, wired, pin, off", [
    (*text(16, 2, "pin_bl=12"), 12, "0"),
    (*text(16, 2, "backlight-pwm"), 12, "z"),
    ("st7066u-i2c", backpack(), 123, "0"),
])
def test_the_backlight(bench, line, wired, pin, off):
    device = bench.add(line, wired)

    def lit():
        return bench.lines()[pin] != off

    bench.sleep(5)
    assert lit()
    device["backlight"] = 0
    assert not lit()
    for escape, expected in (("+", True), ("-", False), ("+", True), ("I", True)):
        bench.charlcd("\x1b[L" + escape)
        assert lit() == expected
    device["backlight"] = 1
    device.unbind()
    assert bench.lines()[pin] in (off, "z") and (pin < 64 or not lit())


def test_suspend_keeps_the_text(bench):
    device = bench.add(*text(16, 2, power=17), supplies={"vdd": 17})
    bench.charlcd("zażółć\nkept\x1b[LC")
    before = device.panel.glass()
    device.panel.clear()
    bench.suspend()
    assert device.panel.log()[0] == 0x08, "the display goes off first"
    assert device.panel.glass() == before and device.rows()[1] == "kept"


def test_nothing_is_read_without_opting_in(bench):
    device = bench.add(*text(16, 2, "pin_rw=16,refresh=1", rw=16))
    bench.sleep(3)
    assert device.panel["reads"] == 0 and bench.lines()[16] == "0"
    with pytest.raises(FileNotFoundError):
        device.debugfs("status")


def test_the_busy_flag_covers_a_slow_clear(bench):
    device = bench.add(*READS)
    bench.charlcd("abc\x1b[LC")
    assert device.panel["reads"] > 4, "it was polled"
    assert device.debugfs("status") == "busy: 0\naddress: 03"


def test_a_stuck_busy_flag_is_logged_once(bench):
    device = bench.add(*READS)
    device.panel.fault("stuck-busy")
    device["reinit"] = 1
    device.panel.clear()
    device["reinit"] = 1
    device.send(b"timed waits")
    assert device.rows() == ["timed waits", ""] and device.panel["reads"] == 0
    assert bench.news().count("busy flag never clears") == 1


def test_four_panels_at_once(bench):
    devices = [bench.add("st7066u", SPLIT),
               bench.add(*second_text(20, 4)),
               bench.add("st7066u-i2c", backpack()),
               bench.add("st7066u-i2c,addr=0x26", backpack(0x26))]
    assert [device.node for device in devices] == [f"/dev/lcd{number}" for number in range(4)]
    bench.sh("for n in 0 1 2 3; do echo panel $n > /dev/lcd$n & done; wait")
    assert [device.rows()[0] for device in devices] == [f"panel {number}" for number in range(4)]
    bench.charlcd("\ffirst")
    bench.write("/dev/lcd1", "more", os.O_APPEND)
    assert devices[0].rows() == ["first"] and devices[1].rows()[:2] == ["panel 1", "more"]
