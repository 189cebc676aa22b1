# SPDX-License-Identifier: GPL-2.0-only
"""What "make install" decides, in test_install.py's throwaway copy of this machine.

DKMS is the real one. apt, the kernel's build system and lcdctl are mocks, so no C is compiled.
"""
import shutil
import subprocess
from pathlib import Path

import pytest

from rig.building import debian
from rig.host import ROOT, RigError, as_root, run

RELEASE = "6.12.47+rpt-rpi-v8"
# Its one module is a copy of its one source file, whose text can make the build fail or hang.
KBUILD = "obj-m += $(call stlcd-needs,sitronix-lcd,GPIOLIB)\n"
KERNEL = """
modules:
\techo $(KERNELRELEASE) >>/run/builds
\t! grep error $(M)/drivers/a.c
\t! grep hang $(M)/drivers/a.c || { echo $$$$ >/run/compiler; exec sleep 600; }
\tcp $(M)/drivers/a.c $(M)/sitronix-lcd.ko
clean:
"""
LCDCTL = "lcdctl:\n\tmkdir -p plugins; touch lcdctl plugins/gif.so\n"
MOCKS = {
    "apt-get": """echo "apt-get $*" >>/run/apt
        case $* in
        -s*) [ ! -e /run/kernel-too-old ] ;;
        *install*) [ ! -e /run/offline ] || exit 100
            case $* in *" dkms "*) mv /run/dkms /usr/sbin ;; esac
            case $* in *linux-headers-$KVER*) ln -s /mnt/headers /lib/modules/$KVER/build ;; esac ;;
        esac""",
    "dpkg-query": 'for name; do :; done; grep -qsx "$name" /run/absent || [ $name = sitronix-lcd-dkms ] || '
                  "echo installed",
    **dict.fromkeys(["depmod", "modinfo", "strip", "systemctl", "update-initramfs"], ":"),
}
START = """
rm /run/bin/strip; cp /mnt/mocks/* /run/bin; cp -r /mnt/tree /run/tree; cd /run/tree; touch /run/builds /run/apt
try() { "$@" || echo "status $?"; }
state() { echo "$1: [$(cat /lib/modules/$KVER/updates/dkms/*)] [$(dkms status | sed 's/,.*:/:/')]" \\
    "[$(cat /usr/src/sitronix-lcd-*/drivers/a.c)] $(wc -l </run/builds) builds"; }
"""
FRESH = "mv /usr/sbin/dkms /run; rm /lib/modules/$KVER/build; printf 'libgif-dev\\nlibfdt-dev\\n' >/run/absent\n"
NEXT = "Installed. Next, run: sudo lcdctl setup\n"


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    path = tmp_path_factory.mktemp("work")
    for folder in ("dts", "tools/packaging", "tools/python"):
        shutil.copytree(ROOT / folder, path / "tree" / folder, ignore=shutil.ignore_patterns("*.dtbo"))
    files = {"tree/Makefile": (ROOT / "Makefile").read_text(), "tree/dkms.conf": (ROOT / "dkms.conf").read_text(),
             "tree/Kbuild": KBUILD, "tree/drivers/a.c": "first", "tree/tools/lcdctl/Makefile": LCDCTL,
             "tree/tools/lcdctl/lcdctl.1": "", "tree/tools/lcdctl/lcdctl.bash": "",
             "headers/Makefile": KERNEL, "headers/.config": "CONFIG_GPIOLIB=y\n", "headers/include/a.h": "",
             **{f"mocks/{name}": f"#!/bin/sh\n{text}\n" for name, text in MOCKS.items()}}
    for name, text in files.items():
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_text(text)
    for mock in path.glob("mocks/*"):
        mock.chmod(0o755)
    run(["sed", "-i", 's/^PACKAGE_VERSION=.*/PACKAGE_VERSION="1.0"/', path / "tree/dkms.conf"])
    return path


@pytest.fixture
def tree(work, tmp_path):
    return shutil.copytree(work / "tree", tmp_path / "tree")


def on_a_pi(work, script):
    result = subprocess.run(
        as_root("unshare", "--mount", "--pid", "--fork", Path(__file__).with_name("sandbox"), work, work,
                "/mnt/headers", RELEASE, debian.packages("arm64", "dkms"), "/boot/firmware", START + script),
        text=True, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert result.returncode == 0, result.stdout
    return result.stdout


def test_a_fresh_system_gets_its_packages_and_a_second_run_does_nothing(work):
    output = on_a_pi(work, FRESH + """make -s install; echo end; cat /run/apt; rm /run/absent /run/apt
        make -s install; state again; [ ! -e /run/apt ]""")
    packages = f"dkms libfdt-dev libgif-dev linux-headers-rpi-v8 linux-headers-{RELEASE}\n"
    assert f"Installing these packages: {packages}" in output and f" install {packages}" in output
    assert NEXT + "end\n" in output
    assert NEXT + "again: [first] [sitronix-lcd/1.0: installed] [first] 1 builds" in output


@pytest.mark.parametrize("before, arguments, advice, runs_apt", [
    ("", "INSTALL_PACKAGES=no", "sudo apt install dkms\n", False),
    ("", "INSTALL_PACKAGES=0", "must be yes or no", False),
    ("", "KVER=6.12.49-v8+", "comes from rpi-update", False),
    ("touch /run/offline", "", "INSTALL_PACKAGES=no\n", True),
    ("touch /run/kernel-too-old", "", "sudo apt full-upgrade", True)])
def test_what_is_missing_is_said_before_anything_is_compiled(work, before, arguments, advice, runs_apt):
    output = on_a_pi(work, f"{FRESH}{before}\ntry make -s install {arguments}; cat /run/apt; "
                           "[ ! -e tools/lcdctl/lcdctl ]")
    assert advice in output and "status 2" in output and "raspberrypi-kernel-headers" not in output
    assert ("apt-get " in output) == runs_apt


def test_destdir_leaves_the_host_alone(work):
    on_a_pi(work, FRESH + "make -s install DESTDIR=/run/out; [ -e /run/out/usr/local/bin/lcdctl ]; "
                          "[ ! -s /run/apt ]; [ ! -e /usr/local/bin/lcdctl ]; [ ! -e $BOOT/overlays/st7567.dtbo ]")


def test_the_working_drivers_stay_until_new_ones_have_built(work):
    output = on_a_pi(work, """make -s install
        echo 'an error' >drivers/a.c; try make -s install; state failed

        echo hang >drivers/a.c; setsid env --default-signal=INT make -s install &
        timeout 100 sh -c 'until [ -s /run/compiler ]; do sleep 0.1; done'; state building
        kill -INT -$!; try wait $!
        timeout 10 sh -c 'while grep -qs "^State:.[^Z]" /proc/$(cat /run/compiler)/status; do sleep 0.1; done'
        state interrupted

        echo second >drivers/a.c; make -s install; state changed
        rm /lib/modules/$KVER/updates/dkms/*; make -s install; state repaired
        sed -i s/1.0/1.1/ dkms.conf; echo third >drivers/a.c; make -s install; state upgraded
        make -s uninstall
        echo "left: [$(dkms status)] [$(find /usr/src /usr/local /var/tmp -name '*sitronix*' -newer /started)]"
        """)
    assert "\nan error\n" in output, "the compiler's message"
    assert "are still installed.\n" in output and "the build was stopped" in output
    for name, text, version, builds in [("failed", "first", "1.0", 2), ("building", "first", "1.0", 3),
                                        ("interrupted", "first", "1.0", 3), ("changed", "second", "1.0", 4),
                                        ("repaired", "second", "1.0", 5), ("upgraded", "third", "1.1", 6)]:
        assert f"{name}: [{text}] [sitronix-lcd/{version}: installed] [{text}] {builds} builds" in output, output
    assert "left: [] []" in output


def test_a_boot_partition_that_is_full_read_only_or_absent(work):
    output = on_a_pi(work, """mount -t tmpfs -o size=16k none $BOOT/overlays
        echo sitronix,refresh-sec >$BOOT/overlays/aip31068.dtbo; cat /dev/zero >$BOOT/overlays/full || :
        try make -s install; echo "kept: $(ls $BOOT/overlays | xargs) $(cat $BOOT/overlays/aip31068.dtbo)"
        rm $BOOT/overlays/full; mount -o remount,ro $BOOT/overlays; try make -s install
        umount $BOOT/overlays; rm -r $BOOT; make -s install""")
    assert output.count("Is /boot/firmware full or read-only?") == output.count("status 2") == 2
    assert "kept: aip31068.dtbo full sitronix,refresh-sec\n" in output
    assert output.count("Installed.") == 1 and output.endswith('"On other boards" in Documentation/install.md.\n')


@pytest.mark.parametrize("prefix", ["/usr/local", "/usr"])
def test_debians_python_finds_the_package_until_it_is_removed(work, prefix):
    output = on_a_pi(work, f"""make -s install PREFIX={prefix}; make -s install PREFIX={prefix}
        setpriv --reuid=nobody /usr/bin/python3 -Ic 'import os, sitronix_lcd.rplcd as module
print("compiled:", os.path.exists(module.__cached__))'
        make -s uninstall PREFIX={prefix}; echo "left: [$(find /usr/lib/python3 -name 'sitronix*')]"
        """)
    assert "compiled: True" in output and "left: []" in output, output


def test_the_owner_can_build_and_clean_after_root(work):
    on_a_pi(work, """chown -R nobody .; make -s install DESTDIR=/run/out; touch -d 2000-01-01 dts/*.dtbo
        setpriv --reuid=nobody sh -ec 'make -s overlays; make -s --ignore-errors clean KDIR=/none'
        [ ! -e dts/st7567.dtbo ]""")


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def write(root, names, text="mine"):
    for name in names:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)


@pytest.mark.parametrize("listed", [True, False], ids=["now", "before-0.3.0"])
def test_other_peoples_files_stay(tree, tmp_path, listed):
    root = tmp_path / "root"
    write(root, ["boot/overlays/st7567.dtbo", "usr/local/lib/lcdctl/mine.so", "usr/src/sitronix-lcd-1.0/notes",
                 "usr/local/share/sitronix-lcd/notes", "usr/src/sitronix-lcd-1.0.old/drivers/a.c"])
    write(root, ["usr/src/sitronix-lcd-1.0.old/dkms.conf"], (tree / "dkms.conf").read_text())
    write(root, ["boot/config.txt"], "# BEGIN lcdctl setup\r\n[all]\r\ndtoverlay=st7567\r\n# END lcdctl setup\r\n")
    before = files_in(root)
    for target in ("install", "install", "uninstall"):
        output = run(["make", "-s", target, f"DESTDIR={root}"], cwd=tree)
        if target == "install":
            assert (root / "boot/overlays/st7567.dtbo").read_bytes() == (tree / "dts/st7567.dtbo").read_bytes()
            if not listed:
                (root / "usr/local/share/sitronix-lcd/made-files").unlink()
    assert files_in(root) == before
    assert f"{root}/boot/config.txt still has" in output and "sudo lcdctl setup --remove" in output


def test_a_checkout_that_replaced_the_installed_source_stays(tree, tmp_path):
    root = tmp_path / "root"
    run(["make", "-s", "install", f"DESTDIR={root}"], cwd=tree)
    before = files_in(shutil.copytree(tree, root / "usr/src/sitronix-lcd-1.0", dirs_exist_ok=True))
    run(["make", "-s", "uninstall", f"DESTDIR={root}"], cwd=tree)
    assert files_in(root) == before


def test_another_program_called_lcdctl_stays(tree, tmp_path):
    root = tmp_path / "root"
    write(root, ["usr/local/bin/lcdctl"])
    with pytest.raises(RigError, match="bin/lcdctl exists"):
        run(["make", "-s", "install", f"DESTDIR={root}"], cwd=tree)
    assert not run(["make", "-s", "uninstall", f"DESTDIR={root}"], cwd=tree)
    assert files_in(root) == {root / "usr/local/bin/lcdctl": b"mine"}


def test_yoctos_calls_reach_the_kernel(tree, tmp_path):
    write(tmp_path, ["kernel/Makefile"], "modules modules_install:\n\t@echo $@ $(M) $(MODLIB)\n")
    make = ["make", "-s", f"KERNEL_SRC={tmp_path}/kernel"]
    assert run(make, cwd=tree) == f"modules {tree}\n" and not list(tree.glob("dts/*.dtbo"))
    assert run([*make, "MODLIB=/image", "modules_install"], cwd=tree) == f"modules_install {tree} /image\n"
