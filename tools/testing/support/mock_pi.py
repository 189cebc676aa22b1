# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl, built for this machine, in a root folder that has only a Pi's boot partition.

A run takes milliseconds, and can reach none of this machine's devices or programs.
"""
import functools
import re
import shutil
import subprocess

from rig.building import project
from rig.host import BUILD, JOBS, ROOT, locked, mirror_sources, need, run
from rig.wiring import mainboard
from rig.wiring.devicetree import Node, cells, flatten, parse


@functools.cache
def program():
    need("gcc", "libpng-dev", "libfdt-dev", "strace")
    directory = BUILD / "lcdctl/host"
    with locked(directory):
        mirror_sources([ROOT / "dkms.conf", ROOT / "tools/lcdctl/Makefile", *project.sources(ROOT / "tools/lcdctl"),
                        *project.sources(ROOT / "drivers")], ROOT, directory)
        run(["make", "-s", JOBS, "CFLAGS=-O0", "lcdctl"], cwd=directory / "tools/lcdctl")
    return directory / "tools/lcdctl/lcdctl"


class MockPi:
    def __init__(self, root):
        self.root, self.boot = root, root / "boot/firmware"
        self.file = self.boot / "config.txt"
        for library in re.findall(r"(/\S+) \(0x", run(["ldd", program()])):
            self.copy(library, library)
        self.copy(program(), "lcdctl")
        board = parse(mainboard.base_blob().read_bytes())
        spi = cells(board.at("header-spi0").cell("phandle")) + b"status\0"
        board.children.append(Node("__overrides__", {"spi": spi}))
        self.put("boot/firmware/board.dtb", flatten(board))
        for overlay in mainboard.compiled_overlays().glob("*.dtbo"):
            self.copy(overlay, f"boot/firmware/overlays/{overlay.name}")
        self.put("sys/firmware/devicetree/base/model", b"Raspberry Pi 4 Model B Rev 1.4\0")
        self.put("sys/firmware/devicetree/base/compatible", board.properties["compatible"])

    def place(self, name):
        path = self.root / name.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def copy(self, source, name):
        shutil.copy(source, self.place(name))

    def put(self, name, content):
        self.place(name).write_bytes(content)

    @property
    def config(self):
        return self.file.read_bytes().decode(errors="surrogateescape")

    @config.setter
    def config(self, text):
        self.file.write_bytes(text.encode(errors="surrogateescape"))

    def other_files(self):
        """What setup has left beside config.txt."""
        return sorted(self.boot.glob("config.txt?*"))

    def start(self, arguments, wrapper=()):
        return subprocess.Popen([*wrapper, "unshare", "--map-root-user", f"--root={self.root}", "/lcdctl",
                                 *arguments.split()], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT, text=True, errors="replace")

    def run(self, arguments, wrapper=()):
        """Returns the status and the output."""
        process = self.start(arguments, wrapper)
        output = process.communicate()[0]
        return process.returncode, output
