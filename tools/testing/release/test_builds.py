# SPDX-License-Identifier: GPL-2.0-only
"""Builds against headers alone."""
import re

import pytest

from rig.building import debian, kernels, project, toolchain
from rig.host import JOBS, ROOT, mirror_sources, run

MODULES = ["sitronix-lcd", "sitronix-lcd-drm", "sitronix-lcd-expander", "sitronix-lcd-fb", "sitronix-lcd-keys",
           "sitronix-lcd-leds", "sitronix-lcd-rgb", "st7066u", "st7567", "st7628"]


@pytest.mark.parametrize("name", ["6.1", "7"])
def test_no_warning_on_the_oldest_and_newest_kernels(tmp_path, name):
    kernel = kernels.built(name, bootable=False)
    mirror_sources(project.driver_sources(), ROOT, tmp_path)
    assert not kernel.make(f"M={tmp_path}", "W=1", *(f"{module}.o" for module in MODULES))


def test_no_warning_on_32_bit_arm(tmp_path):
    kernel = kernels.get("debian-armhf")
    mirror_sources(project.driver_sources(), ROOT, tmp_path)
    assert not kernel.make(f"M={tmp_path}", "W=1", *project.driver_variables(kernel), "modules")
    assert sorted(path.stem for path in tmp_path.glob("*.ko")) == MODULES


def test_lcdctl_for_another_processor(tmp_path):
    """It has only the libraries that it must have, whatever this computer has."""
    run(["git", "clone", "-q", ROOT, tmp_path])
    usr = debian.packages("armhf", "libpng-dev", "zlib1g-dev", "libfdt-dev") / "usr"
    triplet = toolchain.compiler("armhf").removesuffix("-gcc")
    output = run(["make", "-s", JOBS, "lcdctl", f"CROSS_COMPILE={triplet}-", "CFLAGS=-O0",
                  f"CPPFLAGS=-I{usr}/include", f"LDFLAGS=-static -L{usr}/lib/{triplet}"], cwd=tmp_path)
    assert "left without right-to-left text" in output and "left without GIF" in output
    assert re.search("Machine: +ARM\n", run(["readelf", "-h", tmp_path / "tools/lcdctl/lcdctl"]))


def test_plain_make_for_16_kib_pages(tmp_path):
    kernel = kernels.get("debian-16k")
    run(["git", "clone", "-q", ROOT, tmp_path])
    output = run(["make", "-s", "-j2", f"KDIR={kernel.kdir}", *kernel.variables], cwd=tmp_path)
    assert not output and len([*tmp_path.glob("*.ko"), *tmp_path.glob("dts/*.dtbo")]) == len(MODULES) + 10
    assert not run(["git", "status", "--short"], cwd=tmp_path)
