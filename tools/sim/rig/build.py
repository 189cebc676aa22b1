# SPDX-License-Identifier: GPL-2.0-only
"""Cross-builds the project's modules and programs, outside the checkout."""
import functools
from pathlib import Path

from . import debian, kernels, toolchain
from .host import BUILD, JOBS, ROOT, SIM, locked, mirror_sources, run, say

SOURCE_PATTERNS = ("*.[ch]", "Kbuild", "*.mk")


def sources(directory: Path) -> list[Path]:
    return sorted(file for pattern in SOURCE_PATTERNS for file in directory.rglob(pattern)
                  if not file.name.endswith(".mod.c"))


def driver_variables(kernel: kernels.Kernel) -> list[str]:
    extra = kernels.missing_modules(kernel)
    return ["CONFIG_CHARLCD=m", f"KBUILD_EXTRA_SYMBOLS={extra}/Module.symvers"] if extra else []


def kbuild(kernel: kernels.Kernel, name: str, base: Path, files: list[Path],
           *variables: str) -> tuple[list[Path], str]:
    """Returns the modules, and what the compiler had to say."""
    directory = BUILD / kernel.name / kernel.release / name
    with locked(directory):
        if not directory.exists():
            say(f"Building the {name} for Linux {kernel.release}")
        mirror_sources(files, base, directory)
        output = kernel.make(f"M={directory}", *variables, "modules")
        listed = (directory / "modules.order").read_text().split()
        return [(directory / entry).with_suffix(".ko") for entry in listed], output


def driver_sources(root: Path = ROOT) -> list[Path]:
    return [root / "Kbuild", *sources(root / "drivers")]


@functools.cache
def drivers(kernel: kernels.Kernel) -> list[Path]:
    tests = ["STLCD_KUNIT=m"] if kernel.name in kernels.BUILT else []
    return kbuild(kernel, "drivers", ROOT, driver_sources(), "KCFLAGS=-Werror", *tests,
                  *driver_variables(kernel))[0]


@functools.cache
def models(kernel: kernels.Kernel) -> list[Path]:
    directory = SIM / "models"
    return kbuild(kernel, "models", directory, sources(directory), "KCFLAGS=-Werror")[0]


def program(source: Path, arch: str = "arm64") -> Path:
    """A static program for the guest, from one file."""
    directory = BUILD / "programs" / arch / source.stem
    with locked(directory):
        mirror_sources([source], source.parent, directory)
        run(["make", "-s", f"CC={toolchain.compiler(arch)}", "CFLAGS=-O2 -Wall -Werror",
             "LDFLAGS=-static -s", source.stem], cwd=directory)
    return directory / source.stem


def lcdctl_libraries(arch: str) -> Path:
    """Their /usr."""
    return debian.packages(arch, "libpng-dev", "zlib1g-dev", "libfdt-dev", "libfribidi-dev") / "usr"


@functools.cache
def lcdctl(arch: str = "arm64", root: Path = ROOT) -> Path:
    """Static, so that the guest needs no libraries."""
    libraries = lcdctl_libraries(arch)
    directory = BUILD / "lcdctl" / (arch if root == ROOT else f"{arch}-{root.name}")
    files = [root / "dkms.conf", root / "tools/lcdctl/Makefile", *sources(root / "tools/lcdctl"),
             *sources(root / "drivers")]
    with locked(directory):
        mirror_sources(files, root, directory)
        run(["make", "-s", JOBS, f"CC={toolchain.compiler(arch)}", f"CPPFLAGS=-I{libraries}/include",
             "CFLAGS=-O2 -Werror", f"LDFLAGS=-static -s -L{libraries}/lib/{toolchain.triplet(arch)}"],
            cwd=directory / "tools/lcdctl")
    return directory / "tools/lcdctl/lcdctl"
