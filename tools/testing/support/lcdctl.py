# SPDX-License-Identifier: GPL-2.0-only
"""Running lcdctl in a guest, and reading its work off the glass."""
import contextlib
import re

from rig.host import ROOT


def fails(bench, command):
    status, output = bench.run(command)
    assert status in (1, 2) and output.startswith("lcdctl: "), output
    return output


def show(bench, content, options=""):
    bench.put("/root/picture", content)
    bench.sh(f"lcdctl {options} show picture")


def assert_close(glass, expected, within=9):
    """By default within a step of five bits, and the rounding before it."""
    assert max(abs(ours - theirs) for at, pixel in enumerate(glass.getdata())
               for ours, theirs in zip(pixel, expected(at % glass.width, at // glass.width))) < within


@contextlib.contextmanager
def running(bench, script, seconds=1, freeze=False):
    """In the background, with its output in the file "log".

    Time passes between two calls to the guest. freeze stops the script after exactly so many seconds.
    """
    then = "; kill -STOP -$!; sleep 0.1" * freeze
    bench.put("/tmp/background", script)
    group = bench.sh("mv /tmp/background /tmp/$$; setsid sh /tmp/$$ >>log 2>&1 & "
                     f"echo $!; sleep {seconds}{then}").strip()
    try:
        yield group
    finally:
        bench.status(f"exec 2>/dev/null; kill -TERM -{group}; sleep 2; kill -KILL -{group}; sleep 0.1")


def cell(device, column, row):
    """Its 5x8 dots, as a number for each row."""
    glass, pitch = device.panel.glass().convert("L"), 5 if device.is_text else 6
    return [sum(bool(glass.getpixel((column * pitch + x, row * 8 + y))) << 4 - x for x in range(5)) for y in range(8)]


def looks_like(bench, device, *rows):
    """Whether the glass is as these rows of text would make it. It ends with them on it."""
    before = device.panel.glass()
    bench.put("/tmp/expected", "\n".join(rows))
    bench.sh(f"lcdctl -p {device.name} text </tmp/expected")
    return before == device.panel.glass()


def recipe(title):
    return re.search(rf"^## {title}\n.*?```\w*\n(.*?)```", (ROOT / "Documentation/recipes.md").read_text(),
                     re.M | re.S)[1]


def printed(page, language="sh"):
    """The code blocks of a page of the manual."""
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
