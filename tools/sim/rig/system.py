# SPDX-License-Identifier: GPL-2.0-only
"""A Pi 3 that boots from a card, through the firmware's steps."""
import io
import shlex
import tarfile
from pathlib import Path
from typing import Sequence

from . import build, kernels, pi
from .card import Card
from .guest import Guest
from .host import RigError, run
from .panel import Wiring

# An emulated apt, DKMS or update-initramfs is slow.
COMMAND_SECONDS = 900
POLL_SECONDS = 1
SOURCES, MODULES = "/run/sources.tar.gz", "/run/modules.tar.gz"


class System(pi.Pi):
    def __init__(self, card: Card, bench: Guest, wirings: Sequence[Wiring] = ()) -> None:
        super().__init__("pi3", "arm64", bench, wirings)
        files = card.read_boot_partition(self.directory / "boot")
        tree = pi.firmware_tree(next(files.glob("*.dtb")), (files / "config.txt").read_text(), files / "overlays")
        self.boot(files / "kernel8.img", files / "initramfs8", tree, (files / "cmdline.txt").read_text(),
                  "-drive", f"file={card.path},if=sd,format=raw,cache=unsafe")

    def prepare(self) -> None:
        self.channel.settimeout(COMMAND_SECONDS)
        self.sh("udevadm settle")

    def as_user(self, script: str) -> str:
        return self.sh(f"runuser -u pi -- sh -ec {shlex.quote(script)}")

    def _build_for_dkms(self) -> None:
        """The other end of pi-system/cross-make."""
        kernel, sources = kernels.get("debian"), self.directory / "dkms"
        with tarfile.open(fileobj=io.BytesIO(self.read(SOURCES))) as archive:
            archive.extractall(sources)
        version = run(["bash", "-c", ". ./dkms.conf; echo $PACKAGE_VERSION"], cwd=sources).strip()
        modules, _ = build.kbuild(kernel, f"dkms-{version}", sources, build.sources(sources),
                                  *build.driver_variables(kernel))
        for module in modules:
            run(["aarch64-linux-gnu-strip", "-g", "-o", sources / module.name, module])
        run(["tar", "-czf", "modules", *(module.name for module in modules)], cwd=sources)
        self.put("/run/modules.part", (sources / "modules").read_bytes())
        self.sh(f"rm {SOURCES}; mv /run/modules.part {MODULES}")

    def install(self, debs: Sequence[Path]) -> str:
        """Returns what apt printed."""
        for deb in debs:
            self.put(f"/tmp/{deb.name}", deb.read_bytes())
        self.status("(apt-get -y install /tmp/*.deb; echo $? >/run/ended; rm /tmp/*.deb) >/run/apt.log 2>&1 &")
        for _ in range(COMMAND_SECONDS // POLL_SECONDS):
            if self.exists("/run/ended"):
                output = self.text("/run/apt.log")
                if self.text("/run/ended") != "0":
                    raise RigError(f"apt failed:\n{output}")
                return output
            if self.exists(SOURCES):
                self._build_for_dkms()
            self.sleep(POLL_SECONDS)
        raise RigError(f"apt does not end:\n{self.text('/run/apt.log')}")

    def reboot(self) -> None:
        """QEMU ends when the board resets, and the next boot is a new System."""
        self.status("systemctl --no-block reboot")
        self.qemu.wait(COMMAND_SECONDS)
