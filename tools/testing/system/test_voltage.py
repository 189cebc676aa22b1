# SPDX-License-Identifier: GPL-2.0-only
"""The LCD voltage stays within a known module's rating, unless the user asks for more and is told."""
import pytest

from support.setups import COLOUR, MONO

pytestmark = pytest.mark.only_on("6.12")
# The ranges are those of the two Tianma datasheets.
RATINGS = {"st7567": (MONO, 9200, "the TM12864J1CCWGWA is rated for 8.8 to 9.2 V"),
           "st7628": (COLOUR, 9800, "the TM9664A2KFWG is rated for 9.2 to 9.8 V")}


def sweep(bench, lcd, options=""):
    """Returns what the sweep prints, and the levels that reach the chip."""
    lcd.panel.clear()
    output = bench.sh(f"lcdctl -d 1 contrast sweep {options}")
    return output, [word & 0xFF for word in lcd.panel.log()[1::2]]


@pytest.mark.parametrize("line", ["st7567", "st7567,ratio=4", "st7628", "st7628,vop_mv=9300"])
def test_a_sweep_stops_at_the_rating(bench, line):
    wired, rated_mv, rating = RATINGS[line[:6]]
    lcd = bench.add(line, wired)
    before = int(lcd["contrast"])
    output, levels = sweep(bench, lcd)
    assert levels == [*range(max(levels) + 1), before]
    assert rating in output and "sweep --all" in output and "LCD voltage is" not in output + bench.news()

    assert bench.sh(f"lcdctl contrast {max(levels)}") == "" and lcd.panel["drive_mv"] <= rated_mv
    assert rating in bench.sh(f"lcdctl contrast {max(levels) + 1}") and lcd.panel["drive_mv"] > rated_mv


def test_a_sweep_goes_further_on_request(bench):
    lcd = bench.add("st7567", MONO)
    output, levels = sweep(bench, lcd, "--all")
    assert levels == [*range(64), 27] and "left out" not in output
    assert f"63\nlcdctl: the LCD voltage is 11.55 V, but {RATINGS['st7567'][2]}\n" in output


@pytest.mark.parametrize("line", ["st7567,generic", "st7567,chip=st7567a", "st7628,generic"])
def test_another_display_has_no_rating(bench, line):
    lcd = bench.add(line, RATINGS[line[:6]][0])
    output, levels = sweep(bench, lcd)
    assert max(levels) == int(lcd["max_contrast"]) and "rated" not in output
    assert bench.exists(f"{lcd.path}/lcd_millivolts") == line.startswith("st7567")


@pytest.mark.parametrize("line, volts", [
    ("st7628,init=d701df:1100:c0026801:c40107", "18.00"), ("st7628,vop_mv=9900", "9.92"),
    ("st7628,init=250148", "9.88"), ("st7567,ratio=7,contrast=63,booster=5", "13.65")])
def test_a_line_that_asks_for_more_gets_it_with_a_warning(bench, line, volts):
    wired, _, rating = RATINGS[line[:6]]
    lcd = bench.add(line, wired.but(supply_mv=3300))
    assert abs(int(lcd["lcd_millivolts"]) - lcd.panel["drive_mv"]) <= 1
    assert f"the LCD voltage is {lcd['lcd_millivolts']} mV, but this display is rated for" in bench.news()
    assert f"the LCD voltage is {volts} V, but {rating}" in bench.sh("lcdctl contrast")
    assert ("levels from 0 to" in sweep(bench, lcd)[0]) == (volts == "18.00")
