# SPDX-License-Identifier: GPL-2.0-only
"""The releases, from git's history. What they offered must go on working."""
import functools

from rig.host import ROOT, cached, need, run

RELEASES = FIRST, SECOND, THIRD = "e6c94e1", "6983592", "9d6d355"


@functools.cache
def tree(commit=FIRST):
    """With its overlays compiled."""
    def export(directory):
        need("git")
        run(["git", "archive", "-o", directory / "tree.tar", commit], cwd=ROOT)
        run(["tar", "-xf", "tree.tar"], cwd=directory)
        run(["make", "-s", "overlays"], cwd=directory)

    return cached(f"released/{commit}", export)
