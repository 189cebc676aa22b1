# SPDX-License-Identifier: GPL-2.0-only
"""What it costs to compile the modules and to install, against release 0.3.0."""
import re
import resource
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from rig.building import kernels, project
from rig.host import ROOT, mirror_sources, run as run_on_host
from support import released
from support.bench import Bench
from support.sandbox import WITH_SYSTEMD, with_debians_kernel

from .report import Report

# Its configuration is as large as Pi OS's, and that decides how much of the headers the compiler reads.
KERNEL = "debian"
# The installer allows each compiler this much of the free memory.
COMPILER_MIB = int(re.findall(r"^COMPILER_MIB=(\d+)", (ROOT / "tools/packaging/compilers").read_text(), re.M)[0])
# The usual image of Pi OS has two kernel flavours. Neither has debugging information. They have their own modules,
# since depmod reads those at each install.
INSTALL = WITH_SYSTEMD + """sed -i 's/ARCH=arm64/& CONFIG_DEBUG_INFO=/' /run/bin/make
    cp -r {modules} /lib/modules/$KVER
    cp -a /lib/modules/$KVER /lib/modules/$KVER-other; cp -r /mnt /run/tree; cd /run/tree
    started=$(date +%s%N); make -s install INSTALL_PACKAGES=no; echo $(($(date +%s%N) - started))"""


def compile_modules(root: Path) -> tuple[float, float]:
    """Returns the CPU seconds, and the MiB of the largest compiler.

    This needs a process of its own, since the kernel adds up the figures of all a process's children.
    """
    kernel = kernels.get(KERNEL)
    # Pi OS's kernel has no debugging information.
    variables = ["CONFIG_DEBUG_INFO=", *project.driver_variables(kernel)]
    with tempfile.TemporaryDirectory() as scratch:
        mirror_sources(project.driver_sources(root), root, Path(scratch))
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        kernel.make(f"M={scratch}", *variables, "modules")
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, after.ru_maxrss / 1024


def install_seconds(commit: str) -> float:
    """From a fresh clone, until "make install" returns."""
    with tempfile.TemporaryDirectory() as scratch:
        run_on_host(["git", "clone", "-q", ROOT, scratch])
        run_on_host(["git", "checkout", "-q", commit], cwd=Path(scratch))
        kernel = kernels.get(KERNEL)
        script = INSTALL.replace("{modules}", f"{kernel.root}/lib/modules/{kernel.release}/kernel")
        return int(with_debians_kernel(Path(scratch), script).split()[-1]) / 1e9


def run(guest: Bench, report: Report) -> None:
    """Both builds start together, so that they meet the same load on the host. Each install needs all the cores."""
    project.driver_variables(kernels.get(KERNEL))
    with ProcessPoolExecutor(2) as pool:
        (cpu, mib), (old_cpu, old_mib) = pool.map(compile_modules, (ROOT, released.tree(released.THIRD)))
    wait, old_wait = install_seconds("HEAD"), install_seconds(released.THIRD)
    report.table("Compiling and installing, on this computer", "Tree", "CPU seconds for one kernel's modules",
                 "Largest compiler, MiB", "Seconds of `make install`, with two kernels")
    report.row("This one", f"{cpu:.1f}", f"{mib:.0f}", f"{wait:.0f}")
    report.row("Release 0.3.0", f"{old_cpu:.1f}", f"{old_mib:.0f}", f"{old_wait:.0f}")
    report.target("Compiling the modules: CPU against release 0.3.0", cpu / old_cpu, "x", at_most=1.1)
    report.target("Compiling the modules: memory of the largest compiler", mib, " MiB", at_most=COMPILER_MIB)
    report.target("`make install`: time against release 0.3.0", wait / old_wait, "x", at_most=0.5)
