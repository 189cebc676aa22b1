# SPDX-License-Identifier: GPL-2.0-only
"""The CPU time that it takes to compile the modules, against release 0.2.0's."""
import resource
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from rig.building import kernels, project
from rig.host import ROOT, mirror_sources
from support import released
from support.bench import Bench

from .report import Report

# Its configuration is as large as Pi OS's, and that decides how much of the headers the compiler reads.
KERNEL = "debian"


def cpu_seconds(root: Path) -> float:
    """This needs a process of its own, since the kernel adds up the time of all a process's children."""
    kernel = kernels.get(KERNEL)
    # Pi OS's kernel has no debugging information.
    variables = ["CONFIG_DEBUG_INFO=", *project.driver_variables(kernel)]
    with tempfile.TemporaryDirectory() as scratch:
        mirror_sources(project.driver_sources(root), root, Path(scratch))
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        kernel.make(f"M={scratch}", *variables, "modules")
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def run(guest: Bench, report: Report) -> None:
    """Both builds start together, so that they meet the same load on the host."""
    with ProcessPoolExecutor(2) as pool:
        now, then = pool.map(cpu_seconds, (ROOT, released.tree(released.SECOND)))
    report.table("Compiling the modules, on this computer", "Tree", "CPU seconds")
    report.row("This one", f"{now:.1f}")
    report.row("Release 0.2.0", f"{then:.1f}")
    report.target("Compiling the modules: CPU against release 0.2.0", now / then, "x", at_most=0.4, settled_for=0.65)
