# SPDX-License-Identifier: GPL-2.0-only
"""Which object file uses which, in lcdctl and in each module. These tests need no guest."""
import graphlib
import re
from pathlib import Path

import pytest

from rig.building import kernels, project, toolchain
from rig.host import BUILD, ROOT, run


def symbols(objects, which):
    """Pairs of a file and one of its symbols."""
    for suffix, table in {".o": "--extern-only", ".so": "--dynamic"}.items():
        if files := [path for path in objects if path.suffix == suffix]:
            listing = run([f"{toolchain.triplet('arm64')}-nm", "--portability", "--print-file-name", table, which,
                           *files])
            yield from ((Path(path), symbol) for path, symbol in re.findall(r"^(.*): (\S+) \w", listing, re.M))


def uses(folder, objects):
    """For each object file, the others that it uses, each with the functions and data that it takes from there."""
    names = {path: str(path.relative_to(folder)) for path in objects}
    owners = {symbol: names[path] for path, symbol in symbols(objects, "--defined-only")}
    graph = {name: {} for name in names.values()}
    for path, symbol in symbols(objects, "--undefined-only"):
        if symbol in owners:
            graph[names[path]].setdefault(owners[symbol], []).append(symbol)
    return graph


def cycle_in(graph):
    """The steps of one cycle, or an empty list."""
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        files = error.args[1]
        return [f"{user} uses {', '.join(graph[user][used])} of {used}" for used, user in zip(files, files[1:])]
    return []


@pytest.fixture(scope="module")
def lcdctl():
    """This goes by the sources, since the build folder may still hold the objects of files that are gone."""
    project.lcdctl()
    source, folder = ROOT / "tools/lcdctl", BUILD / "lcdctl/arm64/tools/lcdctl"
    objects = [folder / path.relative_to(source).with_suffix(".o") for path in source.rglob("*.c")]
    # A plugin's sources are compiled straight into its shared object.
    graph = uses(folder, [*filter(Path.exists, objects), *folder.glob("plugins/*.so")])
    assert "device/output.o" in graph["commands/text.o"]
    return graph


@pytest.mark.only_on("6.12")
@pytest.mark.parametrize("users, forbidden", [("commands/", "commands/"), ("layout/", "device/"),
                                              ("formats/", "device/")])
def test_a_folder_of_lcdctl_does_not_use_another(lcdctl, users, forbidden):
    assert all(any(name.startswith(folder) for name in lcdctl) for folder in (users, forbidden))
    assert not {(user, used): taken for user in lcdctl for used, taken in lcdctl[user].items()
                if user.startswith(users) and used.startswith(forbidden)}


@pytest.mark.only_on("6.12")
def test_no_drawing_code_uses_the_code_that_sets_a_display_up(lcdctl):
    users = {user for user in lcdctl for used in lcdctl[user]
             if used.startswith("system/") and not user.startswith("system/")}
    assert users == {"commands/doctor.o", "commands/setup.o", "commands/wiring.o"}


@pytest.mark.only_on("6.12")
def test_lcdctl_has_no_cycle(lcdctl):
    assert not cycle_in(lcdctl)


@pytest.mark.only_on("6.12-debug")
def test_no_module_has_a_cycle(kernel):
    """Only this kernel's drivers are built with an object for each file."""
    # Kbuild lists each module's object files in NAME.mod.
    graphs = {module.stem: uses(module.parent, [module.parent / name
                                                for name in module.with_suffix(".mod").read_text().split()])
              for module in project.drivers(kernels.get(kernel)) if module.stem != "sitronix-lcd-test"}
    assert any(graphs["sitronix-lcd"].values())
    cycles = [f"{name}: {step}" for name, graph in graphs.items() for step in cycle_in(graph)]
    assert not cycles, "\n".join(cycles)
