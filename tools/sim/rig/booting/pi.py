# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's Raspberry Pi machines, with the kernel's own BCM drivers, and panels on their headers."""
import functools
import os
import re
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from rig.booting.emulator import Emulator
from rig.booting.guest import DEBUGFS, Guest
from rig.building import initramfs, kernels, project, qemu
from rig.host import SIM, Command, cached, run
from rig.wiring import mainboard, pi_trace
from rig.wiring.devicetree import flatten, parse, string
from rig.wiring.model import Panel, Wiring

BOOT_SECONDS = 400
CONSOLE, AGENT_PORT = "ttyS1", "/dev/ttyAMA0"
POLL_SECONDS = 0.05
REPLAY_BYTES = 1 << 20


@dataclass(frozen=True)
class Model:
    machine: str
    kernel: str
    source: str             # of its device tree, under the kernel's arch/
    emulator: str = "qemu-system-aarch64"
    absent: str = ""        # the labels of devices that QEMU lacks, and faults on
    # Transfers shorter than this are polled. At the slow clock of pi.dtsi that is 26 bytes, as on a Pi at 8 MHz.
    spi_polling_us: int = 12000


MODELS = {
    "pi2": Model("raspi2b", "debian-armhf", "arm/boot/dts/broadcom/bcm2836-rpi-2-b.dts", "qemu-system-arm"),
    "pi3": Model("raspi3b", "debian", "arm64/boot/dts/broadcom/bcm2837-rpi-3-b.dts"),
    # Its SPI interrupt is not connected, so the driver must poll.
    "pi4": Model("raspi4b", "debian", "arm64/boot/dts/broadcom/bcm2711-rpi-4-b.dts",
                 absent="aon_intr dvp ddc0 ddc1", spi_polling_us=9000000),
}


@functools.cache
def base_tree(model: str) -> Path:
    additions = (SIM / "pi.dtsi").read_text() + "".join(
        f'&{label} {{ status = "disabled"; }};\n' for label in MODELS[model].absent.split())

    def make(directory: Path) -> None:
        tree = kernels.source("6.12")
        (directory / "board.dts").write_text(f'#include "{tree}/arch/{MODELS[model].source}"\n{additions}')
        run(["cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", f"-I{tree}/scripts/dtc/include-prefixes",
             f"-D{model.upper()}", "board.dts", "plain.dts"], cwd=directory)
        run(["dtc", "-q", "-@", "-o", "board.dtb", "plain.dts"], cwd=directory)

    return cached(f"board/{model}", make, additions) / "board.dtb"


def firmware_tree(base: Path, config: str, overlays: Path) -> bytes:
    """The firmware's work on config.txt, as far as the tests' own lines go."""
    lines: list[str] = []
    for directive, text in re.findall(r"^(dtoverlay|dtparam)=(.*)", config, re.M):
        if directive == "dtparam":
            lines[-1] += f",{text}"
        elif text:
            name, comma, parameters = text.partition(",")
            lines.append(f"{overlays / name}.dtbo{comma}{parameters}")
    tree = parse(base.read_bytes())
    return mainboard.merged([mainboard.load(line, tree=tree).blob() for line in lines], base)


def i2c_address(wiring: Wiring) -> int | None:
    return wiring.expander_address() or wiring.settings.get("addr")


class Pi(Emulator):
    """The models are kernel code, so they run in a second guest, to which the wires are played."""
    # Of the four. Emulated cores spin while they wait for each other, and the host may have only two.
    cores = 2

    def __init__(self, model: str, arch: str, bench: Guest, wirings: Sequence[Wiring]) -> None:
        super().__init__(arch)
        self.model, self.bench, self.wirings = MODELS[model], bench, wirings
        self.wires = pi_trace.Wires(self.directory / "wires")

    def boot(self, kernel: Path, initrd: Path, tree: bytes, command_line: str, *options: str) -> None:
        root = parse(tree)
        for core in [node for node in root.at("cpus").children if node.name.startswith("cpu@")][self.cores:]:
            core.properties["status"] = string("fail")
        (self.directory / "dtb").write_bytes(flatten(root))
        self.bench.control("host", expanders=0xFF)
        self.panels = [Panel(self.bench, f"pi{number}", wiring) for number, wiring in enumerate(self.wirings)]

        # Most of the trace is other devices', and too much to keep.
        trace = self.directory / "trace"
        os.mkfifo(trace)
        self.sieve = subprocess.Popen(["sh", "-c", 'exec grep -aE --line-buffered "$0" <"$1" >"$2"', pi_trace.WANTED,
                                       trace, self.wires.path], env={"LC_ALL": "C", "PATH": os.defpath})
        command: Command = [
            *qemu.command(self.model.emulator), "-M", self.model.machine, "-display", "none", "-no-reboot",
            "-global", f"bcm283x-base.enabled-cpus={self.cores}",
            "-kernel", kernel, "-initrd", initrd, "-dtb", self.directory / "dtb", "-append", command_line,
            "-serial", "chardev:agent", "-serial", "chardev:console", "-msg", "timestamp=on", "-D", trace,
            *(word for event in pi_trace.TRACED for word in ("-trace", event)),
            # QEMU has no model of these chips, so something else must acknowledge for them.
            # It reads as zero, and so has E low as a backpack does between two writes.
            *(word for address in filter(None, map(i2c_address, self.wirings))
              for word in ("-device", f"at24c-eeprom,bus=i2c-bus.1,address={address},rom-size=256,writable=off")),
            *options]
        self.start(command, seconds=BOOT_SECONDS)

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)

    def catch_up(self) -> None:
        """Brings the panels up to date with the wires."""
        # QEMU has written all that the guest has done, but the sieve may lag behind.
        with open(self.directory / "trace", "w") as trace:
            trace.write(f"{pi_trace.MARK}\n")
        while (events := self.wires.news()) is None:
            if self.sieve.poll() is not None:
                raise self.lost("the trace has ended")
            time.sleep(POLL_SECONDS)
        for start in range(0, len(events), REPLAY_BYTES):
            self.bench.write(f"{DEBUGFS}/replay", events[start:start + REPLAY_BYTES])

    def complaints(self) -> list[str]:
        return [line for panel in self.panels for line in panel.complaints()]

    def close(self) -> None:
        self.sieve.kill()
        self.sieve.wait()
        super().close()
        # The next Pi must find the header as new: no panel, no powered backpack, and no pin driven.
        while self.panels:
            self.bench.control("detach", self.panels.pop().name)
        self.bench.control("host", expanders=0)
        self.bench.write(f"{DEBUGFS}/replay", pi_trace.NO_PIN_DRIVEN)


class BarePi(Pi):
    """With BusyBox, and programs of the given architecture."""

    def __init__(self, model: str, arch: str, bench: Guest, config: str, wirings: Sequence[Wiring],
                 overlays: Path | None = None) -> None:
        super().__init__(model, arch, bench, wirings)
        kernel = kernels.get(self.model.kernel)
        initramfs.write(self.directory / "initramfs", kernel, project.drivers(kernel),
                        {"/": project.lcdctl(arch)}, arch)
        self.boot(kernel.image, self.directory / "initramfs",
                  firmware_tree(base_tree(model), config, overlays or mainboard.compiled_overlays()),
                  f"console=tty1 console={CONSOLE} AGENT_PORT={AGENT_PORT}")

    def prepare(self) -> None:
        self.sh(f"modprobe spi-bcm2835 polling_limit_us={self.model.spi_polling_us};"
                "modprobe -a i2c-bcm2835 pwm-bcm2835; coldplug")
