# SPDX-License-Identifier: GPL-2.0-only
"""The product uses only the kernel options that the manual lists, all of which Pi OS has."""
import re

from rig.building import kernels
from rig.host import ROOT, run
from rig.wiring import mainboard
from rig.wiring.devicetree import parse
from support.lcdctl import printed

MANUAL = (ROOT / "Documentation/install.md").read_text()
TABLE = re.search(r"^\| Kernel option \|.*?\n\n", MANUAL, re.M | re.S)[0]
OPTIONS = {option for cell in re.findall(r"^\| (`.*?) \|", TABLE, re.M) for option in re.findall(r"`(\w+)`", cell)}
LACKED = re.findall(r"`(\w+)`", re.search(r"Pi OS lacks (.*?)\.\s", MANUAL, re.S)[1])


def test_the_test_kernel_has_what_pi_os_has_and_not_what_it_lacks(kernel):
    enabled = set(re.findall(r"^CONFIG_(\w+)=", (kernels.get(kernel).kdir / ".config").read_text(), re.M))
    # Before Linux 6.6, the files in /dev had no option of their own.
    assert len(OPTIONS) > 15 and OPTIONS - enabled == ({"FB_DEVICE"} if kernel == "6.1" else set())
    assert LACKED and not enabled & set(LACKED)


def test_the_build_asks_for_no_other_option():
    kbuild = (ROOT / "Kbuild").read_text()
    sources = "".join(path.read_text() for path in ROOT.glob("drivers/*/*.[ch]"))
    needed = {*re.findall(r"CONFIG_([A-Z]\w+)", kbuild + sources),
              *" ".join(re.findall(r"call stlcd-needs,.*,(.*)\)", kbuild)).split()}
    assert not needed - OPTIONS


def test_the_manuals_device_tree_compiles(tmp_path):
    (tmp_path / "board.dts").write_text(
        "/dts-v1/; / { spi1: spi { }; gpio1: gpio { gpio-controller; #gpio-cells = <2>; }; };\n"
        + printed("Documentation/install.md", "dts")[0])
    run(["cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", f"-I{kernels.source('6.12')}/include", "board.dts",
         "plain.dts"], cwd=tmp_path)
    assert not run(["dtc", "-o", "board.dtb", "plain.dts"], cwd=tmp_path)


def test_the_overlays_ask_for_no_other_driver():
    compatibles = {name for path in mainboard.compiled_overlays().glob("*.dtbo")
                   for fragment in parse(path.read_bytes()).children if fragment.name.startswith("fragment")
                   for node in fragment.walk() for name in node.strings("compatible")}
    sources = "".join(path.read_text() for path in ROOT.glob("drivers/*/*.[ch]"))
    ours = {*re.findall(r'\{ \.compatible = "(.*?)"', sources),
            *(f"{vendor},{name}" for name, vendor in re.findall(r'STLCD_BOARD\("(.*?)", "(.*?)"', sources))}
    assert compatibles - ours == set(re.findall(r"\(`(.*?)`\)", TABLE))
