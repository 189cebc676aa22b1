# SPDX-License-Identifier: GPL-2.0-only
"""A Pi 3 that boots a system from an SD card, through the firmware's steps."""
import os
import shlex
import struct
from pathlib import Path
from typing import Sequence

from rig.booting import pi
from rig.booting.guest import Guest
from rig.building.pi_system import System
from rig.host import as_root, need, run
from rig.wiring.model import Wiring

MIB, SECTOR = 1 << 20, 512
# QEMU wants a card whose size is a power of two.
CARD_MIB, BOOT_START_MIB, ROOT_START_MIB = 1024, 1, 128
DISK_ID, FAT32, LINUX = 0x5170C1CD, 0x0C, 0x83
# Pi OS's, once the firmware has put the port's name in the place of serial0.
COMMAND_LINE = (f"console={pi.CONSOLE},115200 console=tty1 root=PARTUUID={DISK_ID:x}-02 rootfstype=ext4 "
                "fsck.repair=yes rootwait")


def partition(kind: int, start_mib: int, end_mib: int) -> bytes:
    return struct.pack("<4xB3x2I", kind, start_mib * MIB // SECTOR, (end_mib - start_mib) * MIB // SECTOR)


def write_card(path: Path, root: Path) -> None:
    need("mtools", "e2fsprogs")
    path.write_bytes(struct.pack("<440xI2x16s16s32xH", DISK_ID, partition(FAT32, BOOT_START_MIB, ROOT_START_MIB),
                                 partition(LINUX, ROOT_START_MIB, CARD_MIB), 0xAA55))
    os.truncate(path, CARD_MIB * MIB)
    run(as_root("/sbin/mke2fs", "-q", "-F", "-t", "ext4", "-E", f"offset={ROOT_START_MIB * MIB},nodiscard", "-d", root,
                path, f"{CARD_MIB - ROOT_START_MIB}M"))
    boot = f"{path}@@{BOOT_START_MIB * MIB}"
    run(["mformat", "-i", boot, "-F", "-T", str((ROOT_START_MIB - BOOT_START_MIB) * MIB // SECTOR)])
    run(["mcopy", "-i", boot, "-s", *(root / "boot/firmware").iterdir(), "::"])


class PiWithCard(pi.Pi):
    # With more, systemd's many processes spend their time waiting for each other's emulated cores.
    cores = 1

    def __init__(self, system: System, bench: Guest, wirings: Sequence[Wiring]) -> None:
        super().__init__("pi3", "arm64", bench, wirings)
        files = system.root / "boot/firmware"
        write_card(self.directory / "card", system.root)
        tree = pi.firmware_tree(next(files.glob("*.dtb")), (files / "config.txt").read_text(), files / "overlays")
        self.boot(files / "kernel8.img", files / "initramfs8", tree, COMMAND_LINE,
                  "-drive", f"file={self.directory / 'card'},if=sd,format=raw,cache=unsafe")

    def prepare(self) -> None:
        self.sh("udevadm settle")

    def as_user(self, script: str) -> str:
        return self.sh(f"runuser -u pi -- sh -ec {shlex.quote(script)}")
