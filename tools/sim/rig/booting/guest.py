# SPDX-License-Identifier: GPL-2.0-only
"""A running QEMU guest with the simulated header."""
from pathlib import Path
from typing import Sequence

from rig.booting.emulator import ANSWER_SECONDS, Emulator
from rig.building import initramfs, kernels, project
from rig.wiring import mainboard
from rig.wiring.overlay import Overlay

# A guest unpacks its whole archive before it answers.
SECONDS_PER_MIB = 1
# The time limit is there to end a guest that hangs. With KASAN and lockdep, programs run several times slower.
DEBUG_PATIENCE = 4
DEBUGFS = "/sys/kernel/debug/lcdsim"
COMMAND_LINE = "console=tty1 console=ttyAMA0 loglevel=5 panic=-1"


class Guest(Emulator):
    """Timed guests have one CPU, count instructions at 1 GHz, and stop between batches. The others have two CPUs."""

    def __init__(self, kernel: str, timed: bool, overlays: Sequence[Overlay] = (),
                 files: dict[str, Path] | None = None, options: str = "", console: bool = False,
                 modules: Sequence[Path] | None = None, terminal: bool = False, firmware_fb: bool = False) -> None:
        super().__init__("arm64")
        self.kernel = kernels.get(kernel)
        self.cpus = cpus_for(timed)
        self.terminal = terminal
        drivers = project.drivers(self.kernel) if modules is None else modules
        initramfs.write(self.directory / "initramfs", self.kernel, [*drivers, *project.models(self.kernel)],
                        files or {})
        blobs = [overlay.blob() for overlay in overlays] + [mainboard.firmware_fb()] * firmware_fb
        (self.directory / "dtb").write_bytes(mainboard.merged(blobs, mainboard.base_blob(self.cpus)))

        options += " fbcon=map:0" if console else ""
        semihosted = timed and not terminal
        options += " AGENT_PORT=semihosting" if semihosted else ""
        port = [] if semihosted else ["-device", "virtio-serial-device", "-device", "virtserialport,chardev=agent"]
        # The archive and its files are in memory at once, and the files may take only half of it.
        archive_mib = (self.directory / "initramfs").stat().st_size >> 20
        memory_mib = mainboard.MEMORY_MIB + 3 * archive_mib
        seconds = ANSWER_SECONDS * (DEBUG_PATIENCE if self.kernel.debug else 1) + SECONDS_PER_MIB * archive_mib
        self.start([*mainboard.machine(self.cpus, memory_mib=memory_mib),
                    *(["-icount", "shift=0,sleep=off", "-seed", "1"] if timed else []),
                    "-kernel", self.kernel.image, "-initrd", self.directory / "initramfs",
                    "-dtb", self.directory / "dtb", "-append", f"{COMMAND_LINE} lcdsim.timed={int(timed)} {options}",
                    "-serial", "chardev:console", *port],
                   terminal, seconds, semihosted)

    def prepare(self) -> None:
        self.sh(f"modprobe lcdsim; dmesg -n {5 if self.terminal else 7}")

    def control(self, *words: object, **settings: int) -> None:
        self.write(f"{DEBUGFS}/control", " ".join(
            [*map(str, words), *(f"{key}={int(value)}" for key, value in settings.items())]))

    def apply(self, overlay: Overlay) -> None:
        """At run time, which only the kernels built here can do."""
        self.write(f"{DEBUGFS}/overlay", overlay.blob())

    def remove_firmware_fb(self) -> None:
        """As vc4 does when it loads. With no monitor, it puts no framebuffer of its own in that place."""
        self.sh("cd /sys/class/graphics/fb0/device; basename $(pwd -P) > driver/unbind")

    def leds(self) -> list[int]:
        """The level of each channel of the backlight's chip."""
        return [int(word) for word in self.text(f"{DEBUGFS}/leds").split()]

    def lines(self) -> str:
        """For each line, 0 or 1 if the host drives it, else z."""
        return self.text(f"{DEBUGFS}/lines")


def cpus_for(timed: bool) -> int:
    return 1 if timed else 2
