# SPDX-License-Identifier: GPL-2.0-only
"""Cross-builds the project's modules and programs, outside the checkout."""
import functools
import re
import shutil
from pathlib import Path

from rig.building import debian, kernels, toolchain
from rig.host import BUILD, JOBS, ROOT, SIM, cached, locked, mirror_sources, run, say

SOURCE_PATTERNS = ("*.[ch]", "Kbuild", "*.mk")
LCDCTL_PACKAGES = """libpng-dev libpng16-16 zlib1g-dev zlib1g libfdt-dev libfdt1 libfribidi-dev libfribidi0
    libjpeg62-turbo-dev libjpeg62-turbo libgif-dev libgif7 libvterm-dev libvterm0
    libfreetype-dev libfreetype6 libbrotli1 libfontconfig-dev libfontconfig1 fontconfig-config libexpat1
    libraqm-dev libraqm0 libharfbuzz0b libgraphite2-3 libglib2.0-0 libpcre2-8-0""".split()
GUEST_LIBRARIES = "usr/local/lib/guest"
LOADERS = {"arm64": "ld-linux-aarch64.so.1", "armhf": "ld-linux-armhf.so.3"}


def sources(directory: Path) -> list[Path]:
    return sorted(file for pattern in SOURCE_PATTERNS for file in directory.rglob(pattern)
                  if not file.name.endswith((".mod.c", ".unity.c")))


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
    # One kernel runs the drivers as developers may build them, with an object for each file.
    tests += ["STLCD_UNITY=n"] * kernel.debug
    return kbuild(kernel, "drivers", ROOT, driver_sources(), "KCFLAGS=-Werror", *tests,
                  *driver_variables(kernel))[0]


@functools.cache
def models(kernel: kernels.Kernel) -> list[Path]:
    directory = SIM / "models"
    return kbuild(kernel, "models", directory, sources(directory), "KCFLAGS=-Werror")[0]


@functools.cache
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
    return debian.packages(arch, *LCDCTL_PACKAGES) / "usr"


def copy_libraries(program: Path, target: Path, folders: list[Path], arch: str) -> None:
    """All that it needs. The C library is the compiler's, which may be newer than the packages'."""
    listing = run([f"{toolchain.triplet(arch)}-readelf", "-d", program])
    for name in re.findall(r"\(NEEDED\).*\[(.*)\]", listing):
        if not (target / name).exists():
            found = [folder / name for folder in folders if (folder / name).exists()]
            shutil.copy(found[0] if found else run([toolchain.compiler(arch), f"-print-file-name={name}"]).strip(),
                        target)
            copy_libraries(target / name, target, folders, arch)


@functools.cache
def lcdctl(arch: str = "arm64", root: Path = ROOT) -> Path:
    """A tree for the guest's root. Its libraries stand apart from those of any packages there."""
    usr, triplet = lcdctl_libraries(arch), toolchain.triplet(arch)
    folders = [usr / "lib" / triplet, usr.parent / "lib" / triplet]
    # A release never changes, so all trees share its build.
    directory = BUILD / "lcdctl" / arch if root == ROOT else Path(f"{root}-lcdctl-{arch}")
    files = [root / "dkms.conf", root / "tools/lcdctl/Makefile", *sources(root / "tools/lcdctl"),
             *sources(root / "drivers")]
    with locked(directory):
        mirror_sources(files, root, directory)
        # An earlier release runs only a few commands, and none needs a plugin.
        run(["make", "-s", JOBS, *["lcdctl", "CFLAGS=-O0"] * (root != ROOT),
             f"CC={toolchain.compiler(arch)}", f"FREETYPE={usr}/include/freetype2",
             f"CPPFLAGS=-Werror -I{usr}/include -I{usr}/include/{triplet}",
             f"LDFLAGS=-s -L{folders[0]} -Wl,-rpath-link={folders[0]}:{folders[1]},--disable-new-dtags,"
             f"-rpath=/{GUEST_LIBRARIES},--dynamic-linker=/{GUEST_LIBRARIES}/{LOADERS[arch]}"],
            cwd=directory / "tools/lcdctl")
    built = {"usr/local/bin/lcdctl": directory / "tools/lcdctl/lcdctl"} | {
        f"usr/local/lib/lcdctl/{path.name}": path for path in sorted(directory.glob("tools/lcdctl/plugins/*.so"))}

    def install(tree: Path) -> None:
        (tree / GUEST_LIBRARIES).mkdir(parents=True)
        for name, path in (built | {"etc/fonts/fonts.conf": usr.parent / "etc/fonts/fonts.conf"}).items():
            (tree / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, tree / name)
        for path in built.values():
            copy_libraries(path, tree / GUEST_LIBRARIES, folders, arch)

    return cached(f"{directory}-tree", install, *(path.read_bytes() for path in built.values()))
