# SPDX-License-Identifier: GPL-2.0-only
"""Builds against headers alone, for kernels that the other tests do not boot."""
import re

from rig import build, kernels
from rig.host import ROOT, mirror_sources, run

MODULES = ["sitronix-lcd.o", "st7066u.o", "st7567.o", "st7628.o"]


def test_32_bit_arm(tmp_path):
    """Debian's modpost cannot cross to 32 bits, so the symbols are resolved here."""
    kernel = kernels.get("debian-armhf")
    mirror_sources(build.driver_sources(), ROOT, tmp_path)
    assert not kernel.make(f"M={tmp_path}", "W=1", "CONFIG_CHARLCD=m", *MODULES)

    symbols = run(["arm-linux-gnueabihf-nm", *MODULES], cwd=tmp_path)
    known = {line.split()[1] for line in (kernel.kdir / "Module.symvers").read_text().splitlines()}
    missing = set(re.findall(r" U (\w+)", symbols)) - set(re.findall(r" [TRD] (\w+)", symbols)) - known
    assert {name for name in missing if not name.startswith("charlcd_")} == {"__this_module"}


def test_plain_make_for_16_kib_pages(tmp_path):
    kernel = kernels.get("debian-16k")
    run(["git", "clone", "-q", ROOT, tmp_path])
    output = run(["make", "-s", "-j2", f"KDIR={kernel.kdir}", *kernel.variables], cwd=tmp_path)
    assert not output and len([*tmp_path.glob("*.ko"), *tmp_path.glob("dts/*.dtbo")]) == 4 + 7
    assert not run(["git", "status", "--short"], cwd=tmp_path)
