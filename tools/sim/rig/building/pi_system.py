# SPDX-License-Identifier: GPL-2.0-only
"""A Debian 13 system for arm64, laid out as Pi OS is.

Its packages are installed in a chroot, since an emulated Pi takes minutes over each step.
"""
import functools
import shutil
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from rig.booting import pi
from rig.building import debian, initramfs, kernels, project, toolchain
from rig.host import SIM, as_root, cached, need, run, say

SYSTEM = SIM / "pi-system"
PACKAGES = "systemd-sysv,udev,login,passwd,initramfs-tools,zstd,kmod,dkms"
# Beside those of the bare guests. An emulated depmod would take minutes over all of Debian's.
MODULES = "bcm2835 ext4 crc32c_generic vfat nls_cp437 nls_ascii autofs4".split()
POLL_SECONDS = 0.2


def with_arm64(*command: str | Path) -> str:
    need("arch-test", "mount", *["qemu-user-static"] * (toolchain.host_arch() != "arm64"))
    return run(as_root("unshare", "--mount", SYSTEM / "with-arm64", *command))


def add_kernel(root: Path, kernel: kernels.Kernel) -> None:
    """With what DKMS looks at of the headers. The compiler is the host's."""
    modules = root / "usr/lib/modules" / kernel.release
    (modules / "build/include").mkdir(parents=True)
    for name in (".config", "Makefile"):
        shutil.copy(kernel.kdir / name, modules / "build")
    for path, content in initramfs.with_dependencies(kernel, [*initramfs.KERNEL_MODULES, *MODULES]):
        (modules / path).parent.mkdir(parents=True, exist_ok=True)
        (modules / path).write_bytes(content)
    extra = kernels.missing_modules(kernel)
    for module in extra.glob("*.ko") if extra else ():
        shutil.copy(module, modules / "kernel")
    for listing in (kernel.root / "lib/modules" / kernel.release).glob("modules.*"):
        shutil.copy(listing, modules)
    run(["/sbin/depmod", "-b", root / "usr", kernel.release])
    shutil.copytree(kernel.root / "boot", root / "boot")


@functools.cache
def base_system() -> Path:
    """Debian's own files, as a tar archive."""
    def make(directory: Path) -> None:
        need("mmdebstrap")
        say("Making a Debian 13 system, once; this takes some minutes")
        with tempfile.TemporaryDirectory() as scratch:
            deb = f"{scratch}/cross-make.deb"
            run(["dpkg-deb", "--nocheck", "--root-owner-group", "-b", SYSTEM / "cross-make", deb])
            with_arm64("mmdebstrap", "--quiet", "--mode=root", "--variant=apt", "--architectures=arm64",
                       f"--include={PACKAGES},{deb}", "--dpkgopt=path-exclude=/usr/share/locale/*",
                       "--hook-dir=/usr/share/mmdebstrap/hooks/file-mirror-automount",
                       "trixie", directory / "root.tar", debian.mirror("Debian"))

    inputs = [path.read_bytes() for path in sorted(SYSTEM.glob("cross-make/**/*")) if path.is_file()]
    return cached("pi-system", make, PACKAGES, *inputs) / "root.tar"


def add_boot_partition(boot: Path, kernel: kernels.Kernel) -> None:
    (boot / "overlays").mkdir(parents=True)
    (boot / "overlays/README").touch()
    (boot / "config.txt").write_text("auto_initramfs=1\n[cm4]\notg_mode=1\n[all]\n")
    shutil.copy(kernel.image, boot / "kernel8.img")
    shutil.copy(pi.base_tree("pi3"), boot / "bcm2710-rpi-3-b.dtb")


class System:
    """Its user, pi, is in the video group. What is put in self.exchange is in /mnt there."""

    def __init__(self, directory: Path) -> None:
        self.root, self.exchange = directory / "root", directory / "exchange"
        self.kernel = kernels.get("debian")
        extras = shutil.copytree(SYSTEM / "files", directory / "extras")
        for folder in (self.root, self.exchange, extras / "usr/local/bin"):
            folder.mkdir(parents=True)
        shutil.copy(project.program(SIM / "guest/agent.c"), extras / "usr/local/bin")
        add_kernel(extras, self.kernel)
        add_boot_partition(extras / "boot/firmware", self.kernel)

        run(as_root("tar", "-C", self.root, "-xf", base_system()))
        run(as_root("cp", "-r", f"{extras}/.", self.root))
        self.sh("useradd --create-home --groups video pi; systemctl enable agent.service getty@tty1.service")
        self._add_initramfs()

    def _add_initramfs(self) -> None:
        """As in a fresh image, it is older than anything that a test installs. So all systems can share it."""
        release = self.kernel.release

        def make(directory: Path) -> None:
            self.sh(f"update-initramfs -c -k {release}")
            shutil.copy(self.root / "boot/firmware/initramfs8", directory)

        settings = [path.read_bytes() for path in sorted(SYSTEM.glob("files/**/*")) if path.is_file()]
        image = cached("pi-initramfs", make, str(base_system().stat().st_mtime), release,
                       *initramfs.KERNEL_MODULES, *MODULES, *settings) / "initramfs8"
        for name in (f"initrd.img-{release}", "firmware/initramfs8"):
            run(as_root("cp", image, self.root / "boot" / name))

    def close(self) -> None:
        subprocess.run(as_root("rm", "-rf", "--one-file-system", self.root), check=True)

    def _build_for_dkms(self, request: Path) -> None:
        """The other end of pi-system/cross-make. The folder is /var/lib/dkms/NAME/VERSION/build."""
        sources = self.root / request.read_text().strip().lstrip("/")
        built = self.exchange / "built"
        shutil.rmtree(built, ignore_errors=True)
        built.mkdir()
        try:
            for module in project.kbuild(self.kernel, f"dkms-{sources.parent.name}", sources, project.sources(sources),
                                         *project.driver_variables(self.kernel))[0]:
                run([f"{toolchain.triplet('arm64')}-strip", "-g", "-o", built / module.name, module])
        finally:
            request.unlink()

    def sh(self, script: str) -> str:
        with ThreadPoolExecutor() as pool:
            running = pool.submit(with_arm64, "unshare", "--mount", "--pid", "--fork", SYSTEM / "enter", self.root,
                                  self.exchange, self.kernel.release, script)
            while not running.done():
                if (self.exchange / "request").exists():
                    self._build_for_dkms(self.exchange / "request")
                time.sleep(POLL_SECONDS)
        return running.result()
