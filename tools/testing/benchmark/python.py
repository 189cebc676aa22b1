# SPDX-License-Identifier: GPL-2.0-only
"""Python programs that use the package, against the same programs with luma.lcd."""
from rig.booting.agent import clock, nanoseconds, shell
from rig.wiring.model import Panel
from support import peers
from support.bench import Bench
from support.pictures import differs
from support.setups import MONO, backpack, board_on

from . import graphic, text
from .measure import FULL, MINUTE, Costs, all_screens, by_number, each_workload, graphic_work, ratio, require
from .report import Report

Program = tuple[str, str]
# luma.lcd drives a GFX HAT upside down, and at a lower voltage than Pimoroni does.
LUMAS_MONO = board_on("spi", "pimoroni,gfx-hat", a0=24, reset=25, min_mv=8000)

# What a script of about ten lines does after it has opened the display.
READINGS = """
import os, time
screen = "\\n".join(row.ljust(20) for row in [
    time.strftime("%H:%M:%S"), os.uname().nodename, f"Load {os.getloadavg()[0]:.2f}", "All is well"])
"""
DRAWING = """
from PIL import Image, ImageDraw
text, screen = screen, Image.new("1", (128, 64))
ImageDraw.Draw(screen).text((0, 0), text, fill="white")
"""


def script_ms(guest: Bench, panel: Panel, program: Program, body: str) -> float:
    """Until the script has ended and the screen shows its work. A first run lets Python save its compiled files."""
    guest.put("/root/script.py", "\n".join((program[0], body, program[1])))
    guest.sh("python3 script.py")
    guest.sleep(1)
    panel.clear()
    start, (status, _), end = guest.batch(clock(), shell("exec python3 script.py"), clock())
    guest.sleep(1)
    require(not status and panel["data"], f"after the script that ends with {program[1]}")
    return float(max(nanoseconds(end), panel["last_ns"]) - nanoseconds(start)) / 1e6


def judge(report: Report, name: str, ours: Costs, lumas: Costs, our_ms: float, luma_ms: float) -> None:
    report.compare(f"{name}, against luma.lcd", ours, lumas)
    report.target(f"{name}: CPU against luma.lcd, in the worst row",
                  max(ratio(ours[key].cpu_ms, cost.cpu_ms) for key, cost in lumas.items()), "x", at_most=0.333)
    report.target(f"{name}: rows with more bytes than luma.lcd",
                  sum(ours[key].bus_bytes > cost.bus_bytes for key, cost in lumas.items()), "", at_most=0)
    report.target(f"{name}: a whole script against luma.lcd's", our_ms / luma_ms, "x", at_most=0.5)
    for (workload, _), cost in ours.items():
        if workload in (FULL, MINUTE):
            report.headline("Python", f"{name}, {workload}", workload, "cpu_ms", cost, {"luma.lcd": lumas})
    report.add_headline("Python", f"{name}, a whole script", "ms", our_ms, "luma.lcd", luma_ms)


def on_a_backpack(guest: Bench, report: Report) -> None:
    wired, screens = backpack(width=20, height=4), all_screens(text.WORK)
    lumas, panel = text.luma_costs(guest), guest.plug(wired)
    luma_ms = script_ms(guest, panel, peers.luma_text_program(guest, panel), READINGS)
    guest.clear_bench(strict=False)

    for name, program in peers.PACKAGE_TEXT.items():
        panel = guest.add(text.BACKPACK, wired).panel
        our_ms = script_ms(guest, panel, program, READINGS)
        with peers.python_text(guest, program, screens) as show:
            ours = each_workload(guest, panel, text.WHOLE, by_number(screens, show), text.WORK, text.shows_rows(panel))
        guest.clear_bench()
        judge(report, f"Backpack, {name}", ours, lumas, our_ms, luma_ms)


def luma_through_the_driver(guest: Bench, report: Report) -> None:
    """The same program, started with "python3 -m sitronix_lcd"."""
    luma, work = text.luma_costs(guest)[MINUTE, text.WHOLE], {MINUTE: text.WORK[MINUTE]}
    panel, screens = guest.add(text.BACKPACK, backpack(width=20, height=4)).panel, all_screens(work)
    with peers.python_text(guest, peers.luma_text_program(guest, panel), screens, "-m sitronix_lcd") as show:
        ours = each_workload(guest, panel, text.WHOLE, by_number(screens, show), work,
                             text.shows_rows(panel))[MINUTE, text.WHOLE]
    guest.clear_bench()
    name = "luma.lcd through the driver, one minute"
    report.add_headline("Python", name, "bytes", ours.all_bytes, "luma.lcd", luma.all_bytes)
    report.add_headline("Python", name, "CPU ms", ours.cpu_ms, "luma.lcd", luma.cpu_ms)
    report.target(f"{name}: bytes against luma.lcd alone", ours.all_bytes / luma.all_bytes, "x", at_most=0.5)
    report.target(f"{name}: CPU against luma.lcd alone", ours.cpu_ms / luma.cpu_ms, "x", at_most=1)


def mono_costs(guest: Bench, panel: Panel, program: Program, degrees: int) -> tuple[Costs, float]:
    """Also returns the time of a script that draws with Pillow."""
    work = graphic_work((128, 64))
    pictures, took_ms = all_screens(work), script_ms(guest, panel, program, READINGS + DRAWING)
    with peers.python_pictures(guest, program, pictures) as show:
        return each_workload(guest, panel, "write", by_number(pictures, show), work,
                             lambda picture: not differs(panel, picture.rotate(degrees))), took_ms


def on_an_st7567(guest: Bench, report: Report) -> None:
    panel = guest.plug(LUMAS_MONO)
    lumas, luma_ms = mono_costs(guest, panel, peers.luma_mono_program(guest, panel), 180)
    guest.clear_bench(strict=False)

    panel = guest.add("st7567", MONO).panel
    text_ms = script_ms(guest, panel, peers.PACKAGE_TEXT["Panel"], READINGS)
    ours, pillow_ms = mono_costs(guest, panel, peers.PACKAGE_MONO, 0)
    guest.clear_bench()
    # luma.lcd needs Pillow even for text.
    judge(report, "ST7567, Panel", ours, lumas, text_ms, luma_ms)
    report.add_headline("Python", "ST7567, Panel, a script that uses Pillow", "ms", pillow_ms, "luma.lcd", luma_ms)
    report.target("ST7567, Panel: a whole script that uses Pillow against luma.lcd's", pillow_ms / luma_ms, "x",
                  at_most=0.86)

    drivers = graphic.costs(guest, graphic.Contender("st7567", MONO), ["write"])
    report.target("ST7567, the driver alone: CPU against luma.lcd, in the worst row",
                  max(drivers[key].cpu_ms / cost.cpu_ms for key, cost in lumas.items()), "x", at_most=0.2)


def run(guest: Bench, report: Report) -> None:
    on_a_backpack(guest, report)
    luma_through_the_driver(guest, report)
    on_an_st7567(guest, report)
