# SPDX-License-Identifier: GPL-2.0-only
"""Debian's packages for any architecture, unpacked without touching the host's own."""
import compileall
import functools
import hashlib
import os
import py_compile
import re
import tempfile
from pathlib import Path

from rig.host import CACHE, RigError, cached, locked, run, say

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
STABLE = "bookworm"


@functools.cache
def mirror(label: str) -> str:
    """The host's own mirror of the archive with this label, unless overridden."""
    variable = label.upper().replace("-", "_") + "_MIRROR"
    if variable in os.environ:
        return os.environ[variable]
    query = ["apt-get", "indextargets", "--format", "$(REPO_URI)"]
    found = run([*query, f"Label: {label}"]).split()
    # Before the first "apt-get update" there are no labels, only addresses.
    found = found or [uri for uri in run([*query, "--no-release-info"]).split()
                      if uri.rstrip("/").endswith("/" + label.lower())]
    if not found:
        raise RigError(f"apt knows no {label} archive; set {variable} to a mirror's address")
    return found[0]


class Archive:
    """One suite and architecture, with an apt state of its own."""

    def __init__(self, arch: str, suite: str = STABLE) -> None:
        self.state = state = CACHE / "apt" / f"{suite}-{arch}"
        for directory in ("lists/partial", "cache/archives/partial", "empty"):
            (state / directory).mkdir(parents=True, exist_ok=True)
        (state / "status").touch()
        suites = [("Debian", suite)]
        if suite == STABLE:
            suites.append(("Debian-Security", f"{suite}-security"))
        sources = "".join(f"deb [signed-by={KEYRING}] {mirror(label)} {name} main\n" for label, name in suites)
        with locked(state):
            (state / "sources.list").write_text(sources)
        self.options = [f"-o{key}={value}" for key, value in {
            "Dir::State::Lists": state / "lists", "Dir::State::status": state / "status",
            "Dir::Cache": state / "cache", "Dir::Etc::SourceList": state / "sources.list",
            "Dir::Etc::SourceParts": state / "empty", "APT::Architecture": arch,
            "APT::Architectures": arch, "APT::Sandbox::User": "root", "Debug::NoLocking": 1,
            "Acquire::Languages": "none", "Acquire::Retries": 3}.items()]
        # Point releases leave the archive, so an old list is of no use.
        self.apt("apt-get", "update")

    def apt(self, program: str, *arguments: str, cwd: Path | None = None) -> str:
        """Tests that run side by side share the state, and an update rewrites its files. So they take turns."""
        with locked(self.state):
            return run([program, *self.options, *arguments], cwd, progress=lambda: "downloading")

    def names(self, pattern: str) -> list[str]:
        found = self.apt("apt-cache", "search", "--names-only", pattern)
        return [line.split()[0] for line in found.splitlines()]

    def dependency(self, package: str, pattern: str) -> str:
        found = re.search(rf"Depends: ({pattern})$", self.apt("apt-cache", "depends", package), re.M)
        if not found:
            raise RigError(f"{package} no longer depends on {pattern}")
        return found[1]

    def closure(self, *packages: str) -> list[str]:
        """The packages with all that they depend on, less the named ones that end in "-"."""
        wanted = [name for name in packages if not name.endswith("-")]
        unknown = set(wanted) - set(self.apt("apt-cache", "pkgnames").split())
        if unknown:
            raise RigError(f"Debian has no package called {' or '.join(sorted(unknown))}")
        # Of several that would do, the first.
        direct = re.findall(r"^ [ |](?:Pre)?Depends: ([^<\s]+)$",
                            self.apt("apt-cache", "-oAPT::Cache::ShowOnlyFirstOr=1", "depends", *wanted), re.M)
        plan = self.apt("apt-get", "-s", "--no-install-recommends", "install",
                        *(name for name in direct if f"{name}-" not in packages))
        return sorted({*wanted, *re.findall(r"^Inst (\S+)", plan, re.M)})

    def unpack(self, target: Path, *packages: str) -> None:
        more = f" and {len(packages) - 4} more" if len(packages) > 4 else ""
        say(f"Downloading from Debian: {' '.join(packages[:4])}{more}")
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            self.apt("apt-get", "download", *packages, cwd=Path(scratch))
            for deb in sorted(Path(scratch).iterdir()):
                run(["dpkg", "-x", deb, target])


@functools.cache
def archive(arch: str, suite: str = STABLE) -> Archive:
    return Archive(arch, suite)


def configure(root: Path) -> None:
    """The little that the packages' own scripts would have done, and that programs cannot do without."""
    for library in [*root.glob("usr/lib/*/blas/*.so.3"), *root.glob("usr/lib/*/lapack/*.so.3")]:
        (library.parent.parent / library.name).symlink_to(f"{library.parent.name}/{library.name}")
    # Compiling is slow in the guest. Only a Python of the host's version finds these.
    for library in root.glob("usr/lib/python3*"):
        compileall.compile_dir(library, quiet=2, workers=0,
                               invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)


def packages(arch: str, *names: str, closure: bool = False) -> Path:
    """A cached directory with these packages unpacked in it."""
    def make(directory: Path) -> None:
        source = archive(arch)
        source.unpack(directory, *(source.closure(*names) if closure else names))
        if closure:
            configure(directory)

    digest = hashlib.sha256(repr((names, closure)).encode()).hexdigest()[:8]
    return cached(f"packages/{arch}-{names[0]}-{digest}", make)
