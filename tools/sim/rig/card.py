# SPDX-License-Identifier: GPL-2.0-only
"""An SD card with a Debian 13 system, laid out as Pi OS is."""
import functools
import os
import shutil
import struct
import tempfile
from pathlib import Path

from . import build, debian, initramfs, kernels, pi, toolchain
from .host import SIM, as_root, cached, need, run, say

SYSTEM = SIM / "pi-system"
MIB, SECTOR = 1 << 20, 512
# QEMU wants a card whose size is a power of two.
CARD_MIB, BOOT_START_MIB, ROOT_START_MIB = 1024, 1, 128
DISK_ID, FAT32, LINUX = 0x5170C1CD, 0x0C, 0x83
COMMAND_LINE = (f"console={pi.CONSOLE},115200 console=tty1 root=PARTUUID={DISK_ID:x}-02 rootfstype=ext4 "
                "fsck.repair=yes rootwait")
# Beside those of the bare guests. An emulated depmod would take minutes over all of Debian's.
MODULES = "bcm2835 ext4 crc32c_generic vfat nls_cp437 nls_ascii autofs4 bcm2835_wdt".split()


def add_kernel(root: Path, kernel: kernels.Kernel) -> None:
    """With what DKMS looks at of the headers. The compiler is the host's."""
    modules = root / "usr/lib/modules" / kernel.release
    (modules / "build/include").mkdir(parents=True)
    for name in (".config", "Makefile"):
        shutil.copy(kernel.kdir / name, modules / "build")
    for path, content in initramfs.with_dependencies(kernel, [*initramfs.KERNEL_MODULES, *MODULES]):
        (modules / path).parent.mkdir(parents=True, exist_ok=True)
        (modules / path).write_bytes(content)
    extra = kernels.missing_modules(kernel)
    for module in extra.glob("*.ko") if extra else ():
        shutil.copy(module, modules / "kernel")
    for listing in (kernel.root / "lib/modules" / kernel.release).glob("modules.*"):
        shutil.copy(listing, modules)
    run(["/sbin/depmod", "-b", root / "usr", kernel.release])
    shutil.copytree(kernel.root / "boot", root / "boot")


@functools.cache
def system() -> Path:
    """A folder with root.img and initramfs8."""
    kernel, agent = kernels.get("debian"), build.program(SIM / "guest/agent.c")

    def make(directory: Path) -> None:
        need("mmdebstrap", "arch-test", "e2fsprogs", *["qemu-user-static"] * (toolchain.host_arch() != "arm64"))
        say("Making a Debian 13 system, once; this takes some minutes")
        with tempfile.TemporaryDirectory() as name:
            extras = Path(name)
            shutil.copytree(SYSTEM / "files", extras / "files")
            (extras / "files/usr/local/bin").mkdir()
            shutil.copy(agent, extras / "files/usr/local/bin")
            add_kernel(extras / "files", kernel)
            run(["dpkg-deb", "--nocheck", "--root-owner-group", "-b", SYSTEM / "cross-make", extras / "cross-make.deb"])
            run(as_root("unshare", "--mount", SYSTEM / "bootstrap", extras, kernel.release, directory / "root.img",
                        f"{CARD_MIB - ROOT_START_MIB}M", debian.mirror("Debian")))

    inputs = [path.read_bytes() for path in sorted(SYSTEM.rglob("*")) if path.is_file()]
    return cached("pi-system", make, kernel.release, agent.read_bytes(), *inputs, *MODULES, *initramfs.KERNEL_MODULES)


def partition(kind: int, start_mib: int, end_mib: int) -> bytes:
    return struct.pack("<4xB3x2I", kind, start_mib * MIB // SECTOR, (end_mib - start_mib) * MIB // SECTOR)


class Card:
    def __init__(self, path: Path) -> None:
        need("mtools")
        self.path = path
        self.boot_partition = f"{path}@@{BOOT_START_MIB * MIB}"
        run(["dd", f"if={system() / 'root.img'}", f"of={path}", "bs=1M", f"seek={ROOT_START_MIB}", "conv=sparse"])
        with path.open("r+b") as file:
            file.write(struct.pack("<440xI2x16s16s32xH", DISK_ID, partition(FAT32, BOOT_START_MIB, ROOT_START_MIB),
                                   partition(LINUX, ROOT_START_MIB, CARD_MIB), 0xAA55))
        os.truncate(path, CARD_MIB * MIB)

        run(["mformat", "-i", self.boot_partition, "-F", "-T", str((ROOT_START_MIB - BOOT_START_MIB) * MIB // SECTOR)])
        with tempfile.TemporaryDirectory() as name:
            files = Path(name)
            (files / "overlays").mkdir()
            (files / "overlays/README").touch()
            (files / "config.txt").write_text("auto_initramfs=1\n[cm4]\notg_mode=1\n[all]\n")
            (files / "cmdline.txt").write_text(COMMAND_LINE)
            shutil.copy(kernels.get("debian").image, files / "kernel8.img")
            shutil.copy(pi.base_tree("pi3"), files / "bcm2710-rpi-3-b.dtb")
            shutil.copy(system() / "initramfs8", files)
            run(["mcopy", "-i", self.boot_partition, "-s", *files.iterdir(), "::"])

    def read_boot_partition(self, target: Path) -> Path:
        target.mkdir()
        run(["mcopy", "-i", self.boot_partition, "-s", "::*", target])
        return target
