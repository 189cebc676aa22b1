# SPDX-License-Identifier: GPL-2.0-only
"""A QEMU that is new enough."""
import functools
import re
from pathlib import Path

from rig.building import debian, toolchain
from rig.host import cached, run

# The first whose Pis have SPI and I2C controllers, and a Pi 4. Version 10 also runs the tests a third faster than 7.
LEAST_VERSION = 9


@functools.cache
def command(program: str = "qemu-system-aarch64") -> list[str]:
    """The host's own if it is new enough. Debian 12's is not, but its backport runs beside it."""
    if int(re.findall(r"version (\d+)", run([program, "--version"]))[0]) >= LEAST_VERSION:
        return [program]

    def unpack(directory: Path) -> None:
        debian.archive(toolchain.host_arch(), f"{debian.STABLE}-backports").unpack(
            directory, "qemu-system-arm", "qemu-system-common")

    root = cached("packages/qemu", unpack)
    return ["env", f"QEMU_MODULE_DIR={next(root.glob('usr/lib/*/qemu'))}", str(root / "usr/bin" / program)]
