# SPDX-License-Identifier: GPL-2.0-only
"""make mutants: puts one-line faults into a copy of the drivers, and expects the tests to fail."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from rig.host import ROOT

WORKERS = 2
WORKAROUNDS = "character/charlcd-workarounds.c"


class Mutant(NamedTuple):
    fault: str
    file: str
    old: str
    new: str
    tests: str              # for pytest's -k
    kernel: str = "6.12"


# Waits of less than a microsecond are checked on a lean kernel, whose GPIO calls vary least.
MUTANTS = [
    Mutant("no wait after an instruction", "bus/wire.c", "?: ktime_get(), us);", "?: ktime_get(), 0);",
           "test_each_module_of_the_specs"),
    Mutant("the typical oscillator's wait", "st7066u/probe.c", "st7066u = { .exec_us = 70", "st7066u = { .exec_us = 37",
           "test_each_module_of_the_specs", "7"),
    Mutant("a short enable pulse", "bus/nibble.c", ".pulse_ns = 500", ".pulse_ns = 140",
           "test_each_module_of_the_specs", "7"),
    Mutant("a posted write not flushed", "bus/port.c", "if (!sleeps && !direct)\n", "if (false)\n",
           "test_each_module_of_the_specs"),
    Mutant("a Pi 5 taken for an earlier Pi", "bus/port.c", '"brcm,bcm2711-gpio"', '"raspberrypi,rp1-gpio"',
           "test_strobes_keep_their_times and pi5", "7"),
    Mutant("an unknown host taken for an earlier Pi", "bus/parallel.c", "= stlcd_line_is_direct(",
           "= !stlcd_line_is_direct(", "test_a_picture_and_a_change_to_it and 8080", "7"),
    *(Mutant(f"no {wait} wait on the parallel bus of a {host}", "bus/port.c", old, new,
             f"test_strobes_keep_their_times and {host}", "7")
      for host in ("pi4", "pi5")
      for wait, old, new in (("pulse", "BIT(count), port->timing->pulse_ns", "BIT(count), 0"),
                             ("rest", "false, port->timing->rest_ns", "false, 0"))),
    Mutant("swapped nibbles", "bus/nibble.c", "? byte >> NIBBLE_BITS :", "? byte & NIBBLE_MASK :",
           "test_each_module_of_the_specs"),
    Mutant("a start that needs a power-on", "bus/wire.c", " ?:\n\t      wire_strobe_once(wire, sync, 0);", ";",
           "test_it_starts_from_any_state"),
    Mutant("a start that the backpack half missed", "bus/wire.c", "ret = stlcd_wire_check(wire);", "",
           "test_the_backpack_comes_back", "6.1"),
    Mutant("no rest between streamed bytes", "bus/nibble.c", "paced ? gap_states - 2 : 0", "paced ? 0 : 1",
           "test_an_expander_is_streamed_to"),
    Mutant("a cut stream not read back", "bus/expander.c", "ret ? mask << shift : 0", "0",
           "test_the_nth_transfer_fails and backpack"),
    Mutant("a pan that sends nothing", "graphic/fbdev.c", "atomic_set(&fb->panned, true);", "",
           "test_a_pan_right_after"),
    Mutant("a split row taken as linear", "st7066u/image.c", "if (layout->split)", "if (false)",
           "test_a_split_row_acts_as_one"),
    Mutant("a visible glyph evicted", "text/render.c", "free & ~kept & ~out->used", "free & ~out->used",
           "test_kunit and st7066u-image"),
    Mutant("a slot redrawn under its cells", "st7066u/plan.c", "changing && address <", "!changing && address <",
           "test_kunit and no_wrong_glyph"),
    Mutant("a late O_TRUNC that wipes others' text", "character/node.c",
           "opener->changes_seen == opener->lcd->changes", "true", "test_an_idle_opener"),
    Mutant("UTF-8 lost in the last column", WORKAROUNDS, "layout->columns + 1;", "layout->columns;",
           "test_utf8_is_decoded"),
    Mutant("data lines driven in a read", "bus/port.c", "ret = set_data_direction(port, true);", "ret = 0;",
           "test_status_reads"),
    Mutant("a short 8080 cycle", "st7567/timing.h", "{ .pulse_ns = 220, .rest_ns = 180 }",
           "{ .pulse_ns = 220 }", "test_kunit and st7567_cycles"),
    Mutant("no rest after a strobe", "bus/nibble.c", "if (first)\n", "if (false)\n",
           "test_each_module_of_the_specs", "7"),
    Mutant("a lost column offset", "st7567/probe.c", "g->x_offset = board->x_offset;", "",
           "test_each_board_of_the_manual and jlx"),
    Mutant("any colour taken as bright", "st7567/picture.c", ">= thresholds[x % DITHER_SIZE]",
           ">= !!thresholds[0]", "test_grey_is_cut"),
    Mutant("no discharge before power-off", "st7567/controller.c", "wait_us(DISCHARGE_MS * USEC_PER_MSEC)",
           "wait_us(DISCHARGE_MS)",
           "test_power_down_at_unload"),
    Mutant("the icon page left as noise", "st7567/controller.c", "plan->count <= ST7567_ICON_PAGE",
           "plan->count < ST7567_ICON_PAGE", "test_each_depth"),
    Mutant("a four-byte window", "st7628/controller.c", "st7628_send(lcd, st7628_range(ST7628_CASET, w.left, w.right))",
           "stlcd_bus_write(lcd->gfx.panel.bus, \"\\x2a\", 1, (u8[]){ 0, w.left, 0, w.right }, 4)",
           "test_a_picture_and_a_change_to_it and st7628"),
    Mutant("pixels low byte first", "st7628/picture.h", "(word & low_bytes) << 8 | (word & ~low_bytes) >> 8",
           "word & (low_bytes | ~0UL)", "test_colour_order"),
    Mutant("a window that keeps its old rows", "st7628/controller.c", " || old.top != w.top || old.bottom != w.bottom",
           "", "test_the_st7628_is_sent_only"),
    Mutant("no wait after waking", "st7628/controller.c", "SLPOUT ? AFTER_SLEEP_OUT_MS", "SLPOUT ? 0",
           "test_colour_order"),
    Mutant("flips not paced", "graphic/vblank.c", "state->active && !drm", "!state->active && !drm",
           "test_flips_are_paced"),
    Mutant("fsync that does not wait", "graphic/fbdev.c", "stlcd_wait_flush(&fb->gfx->panel);", "",
           "test_fsync_waits_for_the_glass"),
    Mutant("a console that nobody asked for", "graphic/console.c", "= stlcd_console_is_requested(fb);",
           "= stlcd_console_is_requested(fb) || true;",
           "test_with_no_monitor_a_picture"),
    Mutant("a console refused twice", "graphic/console.c", "return changed;", "return changed && false;",
           "test_a_panel_in_the_place"),
    Mutant("the clock not held down", "bus/spi.c", "min_not_zero(spi->max_speed_hz, limits->max_hz)",
           "spi->max_speed_hz", "test_the_clock_and_the_transfer_size"),
    Mutant("9-bit words not padded", "bus/nine-bit.h", "return -count % STLCD_GROUP_WORDS;", "return 0;",
           "test_three_wire_at_every_length"),
    Mutant("a missing lock", "core/sysfs.c", "lost(panel);\n\treturn stlcd_sync(",
           "lost(panel);\n\treturn stlcd_sync_locked(", "test_reinit_restores", "6.12-debug"),
    Mutant("a shadow kept after an error", "core/flush.c", "\t\tpanel->state = STLCD_LOST;\n\tpanel->retry_ms",
           "\t\tpanel->state = STLCD_RUNNING;\n\tpanel->retry_ms", "test_the_nth_transfer_fails"),
    Mutant("retries that do not back off", "core/panel.h", "2 * last_ms", "last_ms",
           "test_a_dead_bus_is_retried"),
    Mutant("a panel freed under an open file", "character/node.c", "stlcd_panel_get(&lcd->panel);", "",
           "test_removal_with_the_node_open", "6.12-debug"),
    Mutant("a backlight that any display blanks", "core/backlight.c", "(FB_MAX + 1)", "0",
           "test_another_displays_blanking"),
    Mutant("a backlight left as its driver shuts down", "core/backlight.c", "panel->backlight.known = false;", "",
           "test_a_character_panel_at_shutdown"),
    Mutant("/dev/lcd pins no module", WORKAROUNDS, ".owner = THIS_MODULE,", "",
           "test_an_open_dev_lcd_pins"),
    Mutant("/dev/lcd opens too early", WORKAROUNDS, "wait_for_completion_killable(&registered)", "0",
           "test_dev_lcd_opened_the_moment"),
    Mutant("/dev/lcd ignores a kill", WORKAROUNDS, "if (fatal_signal_pending(current))", "if (false)",
           "test_a_huge_write"),
    Mutant("/dev/lcd lets writers mix", WORKAROUNDS, "while (done < count) {",
           "for (mutex_unlock(&write_lock); done < count || mutex_lock_killable(&write_lock);) {",
           "test_writers_that_share"),
    Mutant("a stereo mode let through", "graphic/drm.c", " | DRM_MODE_MATCH_3D_FLAGS", "", "test_a_flag_that_changes"),
    Mutant("a console left on a panel that goes", "graphic/fbdev.c", "{\n\tstlcd_console_unbind(info);", "{",
           "test_the_panel_is_unbound_under"),
    Mutant("pages left tied to their file", "graphic/mmap.c", "offset < fb->memory_size;", "offset < !fb;",
           "test_removal_after_a_mapping", "6.12-debug"),
    Mutant("a replugged backpack not noticed", "bus/expander.c", "if (!(value & low))", "if (!(value & low & 0))",
           "test_with_no_write_it_is_back"),
    Mutant("a check that waits for the CPU to wake", "core/flush.c", "INIT_DELAYED_WORK(&panel->replug",
           "INIT_DEFERRABLE_WORK(&panel->replug", "test_with_no_write_it_is_back"),
    Mutant("buttons read from a reset expander", "bus/expander.c", "pins < 0 || !(wanted & ~pins)", "true",
           "test_a_loss_of_power_presses_nothing"),
    Mutant("a check at every write", "core/replug.c", "MS_PER_BYTE\t\t500", "MS_PER_BYTE\t\t5",
           "test_checking_costs"),
    Mutant("a backlight that forgets its brightness", "extras/rgb.c", "if (!rgb->state->brightness)", "if (true)",
           "test_a_rebind_of_the_led_chip"),
]


def failures(tree: Path, build: str, kernel: str, tests: str) -> int:
    """How many tests failed. A run that did not get as far as its tests proves nothing, and ends the program."""
    output = subprocess.run([tree / "tools/testing/check", "-n0", "-x", "--thorough", "--kernel", kernel,
                             "-k", tests],
                            env=os.environ | {"SITRONIX_LCD_BUILD": build}, text=True, capture_output=True)
    result = re.search(r"^\d+ passed, (\d+) failed$", output.stdout, re.M)
    if not result or re.search(r"ERROR (at setup|collecting)", output.stdout):
        sys.exit(f"'{tests}' could not be set up:\n{output.stdout}{output.stderr}")
    return int(result[1])


def check_unmutated(mutants: list[Mutant], tree: Path, build: str) -> None:
    for kernel in sorted({mutant.kernel for mutant in mutants}):
        tests = " or ".join(f"({mutant.tests})" for mutant in mutants if mutant.kernel == kernel)
        if failures(tree, build, kernel, tests):
            sys.exit(f"with no mutant, one of these fails on {kernel}: {tests}")


def caught(mutant: Mutant, tree: Path, build: str) -> bool:
    path = tree / "drivers" / mutant.file
    source = path.read_text()
    path.write_text(source.replace(mutant.old, mutant.new))
    failed = failures(tree, build, mutant.kernel, mutant.tests)
    path.write_text(source)
    print(f"{'caught' if failed else 'MISSED'}: {mutant.fault}", flush=True)
    return bool(failed)


def work(mutants: list[Mutant], number: int) -> list[bool]:
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(shutil.copytree(ROOT, Path(scratch, "tree"), ignore=shutil.ignore_patterns(".git")))
        build = f"build-mutants-{number}"
        check_unmutated(mutants, tree, build)
        return [caught(mutant, tree, build) for mutant in mutants]


def main(words: list[str]) -> int:
    chosen = [mutant for mutant in MUTANTS if not words or any(word in mutant.fault for word in words)]
    for mutant in chosen:
        places = (ROOT / "drivers" / mutant.file).read_text().count(mutant.old)
        if places != 1:
            sys.exit(f"{mutant.file} has {places} places for '{mutant.fault}'")
    with ThreadPoolExecutor() as pool:
        shares = pool.map(work, [chosen[number::WORKERS] for number in range(WORKERS)], range(WORKERS))
        results = [result for share in shares for result in share]
    print(f"{sum(results)} of {len(results)} mutants caught")
    return not all(results)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
