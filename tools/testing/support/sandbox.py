# SPDX-License-Identifier: GPL-2.0-only
"""A throwaway copy of this machine that looks like a Pi, to install in.

The copy is an overlay of the root file system in a mount namespace, so this needs root or sudo.
Its kernel is not running, and nothing is ever loaded outside QEMU.
"""
import re
from pathlib import Path

from rig.building import debian, kernels
from rig.host import ROOT, as_root, cached, run

VERSION = re.findall(r'^PACKAGE_VERSION="(.*)"', (ROOT / "dkms.conf").read_text(), re.M)[0]
# systemd seems to be running, but starts nothing.
WITH_SYSTEMD = """mkdir -p /run/systemd/system
    printf '#!/bin/sh\\necho systemctl "$@" >>/run/systemctl' >/run/bin/systemctl; chmod +x /run/bin/systemctl
"""


def run_in_sandbox(work: Path, script: str, kernel_root: Path, kdir: Path | str, release: str,
                   boot: str = "/boot/firmware", suite: str = debian.STABLE) -> str:
    """Runs the script in the copy, where work is /mnt, and returns what it printed."""
    # DKMS is unpacked into the copy, and not installed here.
    dkms = cached(f"packages/dkms-{suite}", lambda directory: debian.archive("arm64", suite).unpack(directory, "dkms"))
    return run(as_root("unshare", "--mount", "--pid", "--fork", Path(__file__).with_name("sandbox"), work, kernel_root,
                       kdir, release, dkms, boot, script))


def with_debians_kernel(work: Path, script: str, boot: str = "/boot/firmware") -> str:
    kernel = kernels.get("debian")
    return run_in_sandbox(work, script, kernel.root, kernel.kdir, kernel.release, boot)
