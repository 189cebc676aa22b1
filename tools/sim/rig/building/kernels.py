# SPDX-License-Identifier: GPL-2.0-only
"""The kernels: Debian's prebuilt ones, and small ones built from Debian's source."""
import functools
import lzma
import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from rig.building import debian, toolchain
from rig.host import JOBS, SIM, RigError, cached, need, run, say

# Each is the flavour of a prebuilt 6.12, and its architecture.
PREBUILT = {"debian": ("arm64", "arm64"), "debian-16k": ("arm64-16k", "arm64"),
            "debian-armhf": ("armmp", "armhf")}
# Each is a source series, and the config fragments on top of base.config.
BUILT: dict[str, tuple[str, list[str]]] = {"6.12": ("6.12", []), "6.12-debug": ("6.12", ["debug"]),
                                           "6.1": ("6.1", []), "7": ("7", ["7"])}
BOOTABLE = ["debian", "debian-16k", *BUILT]
BACKPORTS = "trixie-backports"
MISSING = ["auxdisplay/charlcd.c", "auxdisplay/charlcd.h", "gpio/gpio-pcf857x.c", "video/fbdev/vfb.c",
           "leds/leds-is31fl32xx.c", "leds/leds-pca963x.c"]


@dataclass(frozen=True)
class Kernel:
    name: str
    root: Path       # holds lib/modules/RELEASE
    image: Path
    kdir: Path
    arch: str = "arm64"

    @property
    def release(self) -> str:
        return next((self.root / "lib/modules").iterdir()).name

    @property
    def debug(self) -> bool:
        """Whether it has KASAN and the other checkers."""
        return self.name == "6.12-debug"

    @property
    def variables(self) -> list[str]:
        """What make needs to cross-build for this kernel."""
        return toolchain.kbuild_variables(self.arch)

    def make(self, *arguments: str) -> str:
        return run(["make", "-s", JOBS, "-k", "-C", self.kdir, *self.variables, *arguments])


def source(series: str) -> Path:
    def unpack(directory: Path) -> None:
        if series == "7":
            archive = debian.archive("arm64", BACKPORTS)
            package = max(archive.names(r"^linux-source-7\.[0-9]+$"),
                          key=lambda name: int(name.split(".")[1]))
        else:
            archive, package = debian.archive("arm64"), f"linux-source-{series}"
        archive.unpack(directory / ".deb", package)
        say(f"Unpacking {package}")
        # One GPU's register lists are a third of the tree.
        run(["tar", "-xf", directory / f".deb/usr/src/{package}.tar.xz", "-C", directory,
             "--strip-components=1", "--exclude=asic_reg"])
        shutil.rmtree(directory / ".deb")

    return cached(f"source/{series}", unpack)


def built(name: str, bootable: bool = True) -> Kernel:
    """One that is not bootable has only what it takes to compile against it, which is much quicker."""
    series, fragments = BUILT[name]
    text = "".join((SIM / f"configs/{fragment}.config").read_text() for fragment in ["base", *fragments])
    options = re.findall(r"^CONFIG_.*", text, re.M)

    def describe(directory: Path) -> Kernel:
        return Kernel(name, directory, directory / "build/arch/arm64/boot/Image",
                      directory / "build")

    def build(directory: Path) -> None:
        need("bc", "bison", "flex")
        tree, kernel = source(series), describe(directory)
        (directory / "wanted.config").write_text(text)
        make = ["make", "-s", JOBS, "-C", str(tree), f"O={kernel.kdir}", *kernel.variables]
        run([*make, f"KCONFIG_ALLCONFIG={directory}/wanted.config", "allnoconfig"])
        # The other series lack some symbols. This one's checkers must not drop out unseen.
        refused = set(options) - set((kernel.kdir / ".config").read_text().splitlines())
        if refused and series == "6.12":
            raise RigError(f"the kernel's configuration refused {' '.join(sorted(refused))}")
        if not bootable:
            run([*make, "modules_prepare"])
            return
        say(f"Building Linux {name}, once; this takes some minutes")
        run([*make, "Image", "modules"],
            progress=lambda: f"{sum(1 for _ in kernel.kdir.rglob('*.o'))} objects compiled")
        run([*make, f"INSTALL_MOD_PATH={directory}", "DEPMOD=true", "modules_install"])

    return describe(cached(f"kernels/{name}{'' if bootable else '-headers'}", build, *options))


def build_modpost(arch: str, target: Path) -> None:
    """Debian's has the sizes of a 64-bit kernel's structures built in, whatever it is run on."""
    need("bc", "bison", "flex")
    with tempfile.TemporaryDirectory() as scratch:
        for goal in ("allnoconfig", "prepare0"):
            run(["make", "-s", JOBS, "-C", source("6.12"), f"O={scratch}", *toolchain.kbuild_variables(arch), goal])
        shutil.copy(f"{scratch}/scripts/mod/modpost", target)


def newest_packages(archive: debian.Archive, flavour: str) -> tuple[str, str]:
    """The headers and the image of Debian's newest 6.12.

    While a new kernel waits to be signed, Debian's metapackages name headers that have already been removed.
    """
    found = archive.names(rf"^linux-headers-6\.12\.[0-9]+\+deb[0-9]+-{flavour}$")
    if not found:
        raise RigError(f"Debian has no headers for Linux 6.12 on {flavour}")
    headers = max(found, key=lambda name: int(re.findall(r"6\.12\.(\d+)", name)[0]))
    return headers, min(archive.names(f"^{re.escape(headers.replace('headers', 'image'))}(-unsigned)?$"))


def prebuilt(name: str) -> Kernel:
    flavour, arch = PREBUILT[name]

    def unpack(directory: Path) -> None:
        archive = debian.archive(arch)
        headers, image = newest_packages(archive, flavour)
        release = headers.removeprefix("linux-headers-")
        common = archive.dependency(headers, r"linux-headers-\S+-common")
        archive.unpack(directory, headers, common, image)
        # Kbuild's own tools run on the host.
        debian.archive(toolchain.host_arch()).unpack(directory, archive.dependency(headers, r"linux-kbuild-\S+"))

        kdir = directory / "usr/src" / headers
        if arch == "armhf":
            build_modpost(arch, kdir / "scripts/mod/modpost")
        makefile = kdir / "Makefile"
        makefile.write_text(makefile.read_text().replace("/usr/src/", f"{directory}/usr/src/"))
        (directory / "kdir").symlink_to(kdir)
        (directory / "Image").symlink_to(f"boot/vmlinuz-{release}")
        if not (directory / "lib/modules").exists():
            (directory / "lib").symlink_to("usr/lib")

    directory = cached(f"kernels/{name}", unpack)
    return Kernel(name, directory, directory / "Image", (directory / "kdir").resolve(), arch)


@functools.cache
def get(name: str) -> Kernel:
    return built(name) if name in BUILT else prebuilt(name)


def missing_modules(kernel: Kernel) -> Path | None:
    """What Pi OS has and Debian's kernel lacks, and vfb to play a monitor, built from Debian's source.

    The 16 KiB kernel goes without, and so stands for the kernels that have no charlcd.
    """
    if kernel.name not in ("debian", "debian-armhf"):
        return None

    def build(directory: Path) -> None:
        for file in MISSING:
            shutil.copy(source("6.12") / "drivers" / file, directory)
        objects = " ".join(f"{path.stem}.o" for path in directory.glob("*.c"))
        (directory / "Kbuild").write_text(f"obj-m += {objects}\nccflags-y += -DCONFIG_CHARLCD_BL_FLASH\n")
        kernel.make(f"M={directory}", "modules")

    return cached(f"kernels/{kernel.name}-missing", build, kernel.release, *MISSING)


def read_module(path: Path) -> bytes:
    return lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
