# SPDX-License-Identifier: GPL-2.0-only
"""The committed files are what "make boards" makes of boards.toml. The generator runs on a copy of the tree."""
import shutil
import subprocess
import sys

import pytest

from rig.host import ROOT

pytestmark = pytest.mark.only_on("6.12")
BINDING = "Documentation/devicetree/bindings/display/sitronix,st7567-fb.yaml"
LISTS = ["drivers/st7567/boards.h", BINDING, "dts/st7567.dtsi", "dts/README", "Documentation/boards.md",
         "tools/lcdctl/system/boards.h"]


@pytest.fixture
def tree(tmp_path):
    for folder in ("tools/boards", "dts", "Documentation"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for path in (ROOT / "boards.toml", *ROOT.glob("drivers/*/boards.h"), ROOT / "tools/lcdctl/system/boards.h",
                 ROOT / "tools/lcdctl/system/connectors.h"):
        copy = tmp_path / path.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, copy)
    return tmp_path


def generate(tree):
    return subprocess.run([sys.executable, tree / "tools/boards/generate.py"], capture_output=True, text=True)


def stale_files(tree):
    result = generate(tree)
    assert result.returncode == 0, result.stderr
    return result.stdout.split()


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_no_generated_file_is_stale(tree):
    assert stale_files(tree) == [], 'run "make boards"'


def test_a_changed_entry_makes_each_list_stale(tree):
    edit(tree / "boards.toml", "dogs102", "dogs103")
    assert stale_files(tree) == LISTS


def test_a_pin_that_moves_in_an_overlay_makes_its_pictures_stale(tree):
    edit(tree / "dts/spi.dtsi", "<&gpio 24 0>", "<&gpio 23 0>")
    assert stale_files(tree) == [f"Documentation/wiring/{name}.svg"
                                 for name in ("tm12864j1ccwgwa", "spi-mono", "tm9664a2kfwg")]


@pytest.mark.parametrize("name", LISTS)
def test_an_edit_by_hand_is_found_and_undone(tree, name):
    edit(tree / name, "dogs102", "dogs103")
    assert stale_files(tree) == [name]
    assert (tree / name).read_text() == (ROOT / name).read_text()


@pytest.mark.parametrize("name, old, new, message", [
    ("boards.toml", "confirmed_by =", "confirmed =", "'confirmed'"),
    ("boards.toml", "[[st7628]]", "[[st7629]]", "there is no driver st7629"),
    ("boards.toml", 'chip = "ST7628"', "", "a line needs chip"),
    ("boards.toml", '"displayvisions,dogs102"', '"dogs102"', "EA DOGS102: settings and variant need a compatible"),
    ("boards.toml", '"st7567,dogs102"', '"st7567"', "EA DOGS102: a preset needs a line"),
    ("boards.toml", '"st7567.dtsi"', '"spi.dtsi"', "dts/spi.dtsi has no generated part"),
    (BINDING, "# End of the generated part.", "", "are missing"),
    ("boards.toml", 'connector = "hat"', 'connector = "cap"', "there is no connector.cap"),
    ("boards.toml", '"4 RS = RS"', '"4 RS = SR"', "connector.st7066u: 'SR' names no signal"),
    ("boards.toml", 'board = "GMG12864"', 'board = "Pimoroni GFX HAT"', "picture.spi-mono: it needs a board"),
], ids=["key", "driver", "chip", "compatible", "line", "preset_file", "marker", "connector", "signal", "picture"])
def test_a_mistake_is_named(tree, name, old, new, message):
    edit(tree / name, old, new)
    result = generate(tree)
    assert result.returncode and message in result.stderr and not result.stdout
