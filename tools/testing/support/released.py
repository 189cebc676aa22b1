# SPDX-License-Identifier: GPL-2.0-only
"""The first release, from git's history. What it offered must go on working."""
import functools

from rig.host import ROOT, cached, need, run

COMMIT = "e6c94e1"


@functools.cache
def tree():
    """With its overlays compiled."""
    def export(directory):
        need("git")
        run(["git", "archive", "-o", directory / "tree.tar", COMMIT], cwd=ROOT)
        run(["tar", "-xf", "tree.tar"], cwd=directory)
        run(["make", "-s", "overlays"], cwd=directory)

    return cached(f"released/{COMMIT}", export)
