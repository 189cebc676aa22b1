# SPDX-License-Identifier: GPL-2.0-only
"""The compilers for the guests: cross ones, unless the host is of the guest's kind."""
import functools

from rig.host import need, run

# Debian's name for an architecture: the kernel's name for it, and the GNU triplet.
NAMES = {"arm64": ("arm64", "aarch64-linux-gnu"), "armhf": ("arm", "arm-linux-gnueabihf"),
         "amd64": ("x86", "x86_64-linux-gnu")}


@functools.cache
def host_arch() -> str:
    return run(["dpkg", "--print-architecture"]).strip()


def triplet(arch: str) -> str:
    return NAMES[arch][1]


def packages(arch: str, host: str) -> list[str]:
    """Debian's native compiler also answers to its triplet, so only the packages differ."""
    if arch == host:
        return ["gcc", "libc6-dev"]
    return [f"gcc-{triplet(arch).replace('_', '-')}", f"libc6-dev-{arch}-cross"]


@functools.cache
def compiler(arch: str) -> str:
    """Installs it if need be."""
    need(*packages(arch, host_arch()))
    return f"{triplet(arch)}-gcc"


def kbuild_variables(arch: str) -> list[str]:
    """CC is among them since Debian's headers ask for one version of gcc, which the host may lack."""
    return [f"ARCH={NAMES[arch][0]}", f"CROSS_COMPILE={triplet(arch)}-", f"CC={compiler(arch)}",
            "CONFIG_DEBUG_INFO_BTF_MODULES="]
