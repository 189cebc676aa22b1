# SPDX-License-Identifier: GPL-2.0-only
"""The simulated board: QEMU's machine, its device tree, and the project's overlays on it."""
import functools
import tempfile
from pathlib import Path
from typing import Sequence

from rig.building import qemu
from rig.host import BUILD, ROOT, SIM, RigError, cached, locked, mirror_sources, run
from rig.wiring.devicetree import Node, parse
from rig.wiring.overlay import Overlay

MEMORY_MIB = 1024


def machine(cpus: int, extra: str = "", memory_mib: int = MEMORY_MIB) -> list[str]:
    # A Pi 5's core, which has 16 KiB pages. Its counter ticks each nanosecond.
    return [*qemu.command(), "-M", "virt" + extra, "-cpu", "cortex-a76,cntfrq=1000000000",
            "-smp", str(cpus), "-m", str(memory_mib), "-nodefaults", "-display", "none", "-no-reboot"]


@functools.cache
def base_blob(cpus: int = 1) -> Path:
    header = (SIM / "board.dts").read_text()

    def make(directory: Path) -> None:
        run(machine(cpus, f",dumpdtb={directory}/qemu.dtb"))
        text = run(["dtc", "-q", "-O", "dts", directory / "qemu.dtb"])
        (directory / "board.dts").write_text(text + header)
        run(["dtc", "-q", "-@", "-o", directory / "board.dtb", directory / "board.dts"])

    return cached(f"{BUILD}/board/{cpus}", make, header, *machine(cpus)) / "board.dtb"


@functools.cache
def base(cpus: int = 1) -> Node:
    return parse(base_blob(cpus).read_bytes())


def firmware_fb() -> bytes:
    """An overlay."""
    source = SIM / "firmware-fb.dts"
    directory = cached("board/firmware-fb", lambda target: run(["dtc", "-q", "-o", target / "dtbo", source]),
                       source.read_text())
    return (directory / "dtbo").read_bytes()


@functools.cache
def compiled_overlays() -> Path:
    directory = BUILD / "overlays"
    with locked(directory):
        mirror_sources([ROOT / "Makefile", *(ROOT / "dts").glob("*.dts*")], ROOT, directory)
        run(["make", "-s", "overlays"], cwd=directory)
    return directory / "dts"


def load(line: str, cpus: int = 1, tree: Node | None = None) -> Overlay:
    """What follows "dtoverlay=" in config.txt. The name may also be the path of a .dtbo."""
    name, *parameters = line.split(",")
    file = Path(name) if name.endswith(".dtbo") else compiled_overlays() / f"{name}.dtbo"
    if not file.exists():
        names = sorted(path.stem for path in compiled_overlays().glob("*.dtbo"))
        raise RigError(f"no overlay '{name}'; there are {', '.join(names)}")
    overlay = Overlay(file.read_bytes(), tree or base(cpus))
    for parameter in parameters:
        try:
            overlay.apply(parameter)
        except RigError as error:
            raise RigError(f"{name},{parameter}: {error}") from None
    overlay.finish()
    return overlay


def merged(overlays: Sequence[bytes], tree: Path | None = None) -> bytes:
    """The tree that the firmware would hand to the kernel."""
    tree = tree or base_blob()
    if not overlays:
        return tree.read_bytes()
    with tempfile.TemporaryDirectory() as scratch:
        files = [Path(scratch, f"{index}.dtbo") for index in range(len(overlays))]
        for file, overlay in zip(files, overlays):
            file.write_bytes(overlay)
        run(["fdtoverlay", "-i", tree, "-o", f"{scratch}/merged.dtb", *files])
        return Path(scratch, "merged.dtb").read_bytes()
