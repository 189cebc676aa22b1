# SPDX-License-Identifier: GPL-2.0-only
"""The guest's root file system."""
import functools
import os
import re
import stat
import tempfile
from pathlib import Path
from typing import BinaryIO, Iterable, Iterator

from rig.building import debian, kernels, project
from rig.host import ROOT, SIM, cached, run

# From the kernel's own modules, with all that they depend on.
KERNEL_MODULES = """virtio_mmio virtio_console charlcd gpio-pcf857x gpio_backlight pwm_bl
    drm_kms_helper drm_shmem_helper i2c-dev vfb hd44780 fb_uc1701 panel-mipi-dbi st7571-i2c
    led-class-multicolor leds-gpio leds-pca963x leds-is31fl32xx evdev i2c-gpio i2c-mux-pca954x spidev
    gpio_keys rotary_encoder uinput spi-bcm2835 i2c-bcm2835 pwm-bcm2835""".split()


class Image:
    """An archive in cpio's "newc" form, which is what the kernel unpacks."""

    def __init__(self, file: BinaryIO) -> None:
        self.file = file
        self.names: set[str] = set()
        self.linked: dict[int, str] = {}

    def _entry(self, name: str, mode: int, content: bytes = b"", device: int = 0) -> None:
        path = name.encode() + b"\0"
        fields = (0, mode, 0, 0, 1, 0, len(content), 0, 0, os.major(device), os.minor(device),
                  len(path), 0)
        for part in (b"070701" + b"%08x" * 13 % fields + path, content):
            self.file.write(part + bytes(-len(part) % 4))

    def add(self, name: str, content: bytes = b"", mode: int = stat.S_IFREG | 0o755,
            device: int = 0) -> None:
        """The first entry of a name stands."""
        name = name.strip("/")
        if not name or name in self.names:
            return
        self.add(os.path.dirname(name), mode=stat.S_IFDIR | 0o755)
        self.names.add(name)
        self._entry(name, mode, content, device)

    def copy(self, name: str, path: Path) -> None:
        if path.is_symlink():
            self.add(name, os.fsencode(os.readlink(path)), stat.S_IFLNK | 0o777)
        elif path.is_dir():
            self.add(name, mode=stat.S_IFDIR | 0o755)
            for child in sorted(path.iterdir()):
                if not re.search(r"usr/share/(doc|man|locale|info)$", f"{name}/{child.name}"):
                    self.copy(f"{name}/{child.name}", child)
        elif path.stat().st_nlink > 1 and self.linked.setdefault(path.stat().st_ino, name) != name:
            # Mesa's drivers are one large file under dozens of names.
            self.add(name, os.fsencode("/" + self.linked[path.stat().st_ino].strip("/")), stat.S_IFLNK | 0o777)
        else:
            self.add(name, path.read_bytes(), path.stat().st_mode)

    def close(self) -> None:
        self._entry("TRAILER!!!", 0)
        self.file.close()


def with_dependencies(kernel: kernels.Kernel, names: Iterable[str]) -> Iterator[tuple[Path, bytes]]:
    """Those of the kernel's modules that it has, unpacked, each with its path under the release's folder."""
    folder = kernel.root / "lib/modules" / kernel.release
    available = {path.name.split(".")[0].replace("-", "_"): path for path in (folder / "kernel").rglob("*.ko*")}
    wanted = list(names)
    for name in wanted:
        path = available.pop(name.replace("-", "_"), None)
        if path:
            content = kernels.read_module(path)
            yield Path(str(path.relative_to(folder)).removesuffix(".xz")), content
            for depends in re.findall(rb"\0depends=([^\0]+)", content):
                wanted += depends.decode().split(",")


def kernel_modules(kernel: kernels.Kernel) -> Path:
    def collect(directory: Path) -> None:
        for path, content in with_dependencies(kernel, KERNEL_MODULES):
            (directory / path.name).write_bytes(content)

    return cached(f"kernels/{kernel.name}-guest-modules", collect, *KERNEL_MODULES,
                  (kernel.root / ".made").read_text(), kernel.release)


@functools.cache
def module_tree(kernel: kernels.Kernel, *modules: Path) -> dict[str, bytes]:
    """The files under /lib/modules, by their names in the guest. A test run boots many guests with the same ones."""
    extra = kernels.missing_modules(kernel)
    with tempfile.TemporaryDirectory() as scratch:
        directory = Path(scratch, "lib/modules", kernel.release)
        directory.mkdir(parents=True)
        for module in [*kernel_modules(kernel).glob("*.ko"), *modules, *(extra.glob("*.ko") if extra else ())]:
            (directory / module.name).write_bytes(kernels.read_module(module))
        for listing in ("order", "builtin", "builtin.modinfo"):
            (directory / f"modules.{listing}").touch()
        run(["/sbin/depmod", "-b", scratch, kernel.release])
        return {str(path.relative_to(scratch)): path.read_bytes() for path in sorted(directory.iterdir())}


def write(path: Path, kernel: kernels.Kernel, modules: Iterable[Path],
          files: dict[str, Path], arch: str = "arm64") -> None:
    """files maps a name in the guest to a file or a tree here. arch is that of the programs."""
    image = Image(open(path, "wb"))
    for directory in ("proc", "sys", "root", "run", "tmp"):
        image.add(directory, mode=stat.S_IFDIR | 0o755)
    image.add("dev/console", mode=stat.S_IFCHR | 0o600, device=os.makedev(5, 1))
    image.copy("bin/busybox", debian.packages(arch, "busybox-static") / "bin/busybox")
    image.add("bin/sh", b"busybox", stat.S_IFLNK | 0o777)
    image.copy("init", SIM / "guest/init")
    image.copy("usr/local/bin/coldplug", SIM / "guest/coldplug")
    for source in (SIM / "guest").glob("*.c"):
        image.copy(f"usr/local/bin/{source.stem}", project.program(source, arch))
    for name, content in module_tree(kernel, *modules).items():
        image.add(name, content, stat.S_IFREG | 0o644)
    for name, file in files.items():
        image.copy(name, file)
    if "usr/bin/python3" in image.names:
        for source in (ROOT / "tools/python/sitronix_lcd").glob("*.py"):
            image.copy(f"usr/lib/python3/dist-packages/sitronix_lcd/{source.name}", source)
    image.close()
