# SPDX-License-Identifier: GPL-2.0-only
"""What "make install" decides and what a kernel upgrade does, in a throwaway copy of this machine.

DKMS is the real one. apt, the kernel's build system and lcdctl are mocks, so no driver is compiled.
"""
import re
import shutil
import signal

import pytest

from rig.building import debian
from rig.host import ROOT, RigError, run
from support import released
from support.sandbox import WITH_SYSTEMD, run_in_sandbox

RELEASE, FLAVOUR, NEWER = "6.12.47+rpt-rpi-v8", "6.12.47+rpt-rpi-2712", "6.18.34+rpt-rpi-v8"
# Its one module is a copy of its one source file, whose text can make the build fail or hang.
KBUILD = "obj-m += $(call stlcd-needs,sitronix-lcd,GPIOLIB)\n"
KERNEL = """
modules:
\techo $(KERNELRELEASE) >>/run/builds
\techo $(filter -j%,$(MAKEFLAGS)) >/run/jobs
\techo 'int old_interface(void) { return 0; }' | cc -fsyntax-only -include include/a.h -x c -
\t! grep error $(M)/drivers/a.c
\t! grep hang $(M)/drivers/a.c || { echo $$$$ >/run/compiler; exec sleep 600; }
\tcp $(M)/drivers/a.c $(M)/sitronix-lcd.ko
"""
LCDCTL = "lcdctl:\n\tmkdir -p plugins; touch lcdctl plugins/gif.so\n"
MOCKS = {
    "apt-get": """echo "apt-get $*" >>/run/apt
        case $* in
        -s*$KVER) [ ! -e /run/kernel-too-old ] ;;
        -s*) ;;
        *install*) [ ! -e /run/offline ] || exit 100
            case $* in *" dkms "*) mv /run/dkms /usr/sbin ;; esac
            case $* in *linux-headers-$KVER*) ln -s /mnt/headers /lib/modules/$KVER/build ;; esac ;;
        esac""",
    "dpkg-query": """for name; do :; done
        if grep -qsx "$name" /run/unpacked; then echo unpacked
        elif ! grep -qsx "$name" /run/absent && [ $name != sitronix-lcd-dkms ]; then echo installed; fi""",
    **dict.fromkeys(["depmod", "modinfo", "strip", "systemctl", "update-initramfs"], ":"),
}
START = """
rm /run/bin/strip; cp /mnt/mocks/* /run/bin; cp -r /mnt/tree /run/tree; cd /run/tree; touch /run/builds /run/apt
try() { "$@" || echo "status $?"; }
state() { echo "$1: [$(cat /lib/modules/$KVER/updates/dkms/*)] [$(dkms status | sed 's/,.*:/:/')]" \\
    "[$(cat /usr/src/sitronix-lcd-*/drivers/a.c)] $(wc -l </run/builds) builds"; }
kernels() { echo "$1: [$(dkms status | sed -n 's/.*, \\(.*\\), .*: installed/\\1/p' | xargs)]" \\
    "[$(ls /var/lib/sitronix-lcd 2>/dev/null | xargs)] $(wc -l </run/builds) builds"; }
add_kernel() { mkdir /lib/modules/$1; cp -r /mnt/headers /lib/modules/$1/build; touch /lib/modules/$1/modules.dep; }
change_an_interface() { echo 'void old_interface(int);' >/lib/modules/$1/build/include/a.h; }
# As the scripts of Debian's kernel packages do.
hooks() { run-parts --exit-on-error --regex='dkms|sitronix' --arg=$2 /etc/kernel/$1.d; }
service() { $(sed -n 's/^ExecStart=//p' /usr/local/lib/systemd/system/sitronix-lcd-build.service); }
"""
FRESH = """mv /usr/sbin/dkms /run; rm /lib/modules/$KVER/build
    printf '%s\\n' libgif-dev libfdt-dev linux-headers-rpi-v8 linux-headers-$KVER >/run/absent
"""
FAILURE = "sitronix-lcd: the drivers could not be built for Linux {}, so the display will not work with that kernel.\n"
NEXT = "Installed. Next, run: sudo lcdctl setup\n"


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    path = tmp_path_factory.mktemp("work")
    for folder in ("dts", "drivers/uapi", "tools/packaging", "tools/python"):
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


def on_a_pi(work, script, suite=debian.STABLE):
    return run_in_sandbox(work, START + script, work, "/mnt/headers", RELEASE, suite=suite)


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
    ("", "KVER=6.12.49-v8+", "sudo apt install --reinstall raspi-firmware", False),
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
        echo "left: [$(dkms status)] [$(find /run/changes -name '*sitronix*')]"
        """)
    assert "\nan error\n" in output, "the compiler's message"
    assert "are still installed.\n" in output and "the build was stopped" in output
    for name, text, version, builds in [("failed", "first", "1.0", 2), ("building", "first", "1.0", 3),
                                        ("interrupted", "first", "1.0", 3), ("changed", "second", "1.0", 4),
                                        ("repaired", "second", "1.0", 5), ("upgraded", "third", "1.1", 6)]:
        assert f"{name}: [{text}] [sitronix-lcd/{version}: installed] [{text}] {builds} builds" in output, output
    assert "left: [] []" in output


def test_dkms_starts_no_pause_that_it_cannot_end(work):
    """Debian 12's DKMS sleeps between its dots of progress, and ends the last sleep with SIGTERM."""
    output = on_a_pi(work, """printf '#!/bin/sh\n/bin/sleep 0.3; echo ran >>/run/depmod' >/run/bin/depmod
        printf '#!/bin/sh\n[ $1 != 3 ] || grep SigIgn /proc/$$/status >>/run/sleeps; exec /bin/sleep $1' >/run/bin/sleep
        chmod +x /run/bin/sleep; make -s install; echo second >drivers/a.c; make -s install; cat /run/depmod /run/sleeps
        """, "bookworm")
    ignored = [int(mask, 16) for mask in re.findall(r"SigIgn:\s+(\w+)", output)]
    assert output.count("ran\n") >= 3 and ignored and not any(mask >> signal.SIGTERM - 1 & 1 for mask in ignored)


@pytest.mark.parametrize("suite", ["bookworm", "trixie"])
def test_a_kernel_upgrade_always_finishes(work, suite):
    """The shell stops if a hook fails. apt may configure a kernel before its headers, or after them."""
    output = on_a_pi(work, f"""make -s install; add_kernel {NEWER}; change_an_interface {NEWER}
        echo linux-headers-{NEWER} >/run/unpacked; hooks postinst {NEWER}; rm /run/unpacked
        hooks header_postinst {NEWER}; hooks postinst {NEWER}; kernels broken
        echo "at login: $(cat /etc/motd.d/*)"; grep error: /var/lib/sitronix-lcd/{NEWER}.log

        : >/lib/modules/{NEWER}/build/include/a.h; hooks header_postinst {NEWER}; hooks postinst {NEWER}
        kernels mended; [ -z "$(ls /etc/motd.d)" ]
        change_an_interface {NEWER}; hooks header_postinst {NEWER} 2>/dev/null; kernels changed
        hooks prerm {NEWER}; rm -r /lib/modules/{NEWER}; hooks postrm {NEWER}; [ -z "$(ls /etc/motd.d)" ]

        add_kernel 7.0-bare; : >/lib/modules/7.0-bare/build/.config
        hooks header_postinst 7.0-bare; hooks postinst 7.0-bare
        mkdir /lib/modules/7.0-headless; hooks postinst 7.0-headless
        add_kernel 7.0-own; hooks postinst 7.0-own; kernels others""", suite)
    upgrade, login = output.split("at login: ")
    assert upgrade.count(FAILURE.format(NEWER)) == 1 and not re.search("error", upgrade, re.I), upgrade
    assert login.startswith(FAILURE.format(NEWER)) and "error: conflicting types" in login
    for state in (f"broken: [{RELEASE}] [{NEWER}.log] 2", f"mended: [{RELEASE} {NEWER}] [] 3",
                  f"changed: [{RELEASE}] [{NEWER}.log] 4", f"others: [{RELEASE} 7.0-own] [] 5"):
        assert f"{state} builds" in output, output
    assert "this kernel lacks CONFIG_GPIOLIB" in output and "7.0-headless gets the display drivers only when" in output


def test_an_upgrade_from_release_0_3_0_unblocks_kernel_upgrades(work):
    """The version's number stays the same, as when somebody follows the source between two releases."""
    old = shutil.copytree(work / "tree", work / "old")
    shutil.copytree(released.tree(released.THIRD) / "tools/packaging", old / "tools/packaging", dirs_exist_ok=True)
    for name in ("Makefile", "dkms.conf"):
        (old / name).write_text((released.tree(released.THIRD) / name).read_text().replace("0.3.0", "1.0"))
    output = on_a_pi(work, f"""cp -r /mnt/old /run; make -s -C /run/old install
        add_kernel {NEWER}; change_an_interface {NEWER}; try hooks postinst {NEWER} | grep status
        make -s install || :; hooks postinst {NEWER}; hooks header_postinst {NEWER}; kernels upgraded
        make -s uninstall; echo "left: [$(find /run/changes -name '*sitronix*')]"
        """)
    assert re.search(r"^status \d", output, re.M) and f"upgraded: [{RELEASE}] [{NEWER}.log]" in output, output
    assert "left: []" in output


def test_the_other_flavours_are_built_in_the_background(work):
    output = on_a_pi(work, f"""{WITH_SYSTEMD}add_kernel {FLAVOUR}; add_kernel {NEWER}; change_an_interface {NEWER}
        make -s install; kernels returned; cat /run/systemctl
        try service; kernels later; echo "at login: $(cat /etc/motd.d/*)"
        echo second >drivers/a.c; make -s install; kernels upgraded
        make -s uninstall; kernels removed; grep disable /run/systemctl; [ -z "$(ls /etc/motd.d)" ]""")
    assert f"in the background.\n{NEXT}returned: [{RELEASE}] [{FLAVOUR}.waiting {NEWER}.waiting] 1 builds" in output
    assert re.search("enable .*/sitronix-lcd-build.service\nsystemctl start sitronix-lcd-build.service", output)
    assert f"status 1\nlater: [{FLAVOUR} {RELEASE}] [{NEWER}.log] 3 builds\nat login: {FAILURE.format(NEWER)}" in output
    assert f"upgraded: [{FLAVOUR} {RELEASE}] [{NEWER}.waiting] 5 builds" in output, "working drivers are never given up"
    assert "removed: [] [] 5 builds" in output and "disable --now sitronix-lcd-build.service" in output


def test_an_images_chroot_gets_all_its_kernels_and_one_that_fails_does_not_stop_the_rest(work):
    output = on_a_pi(work, f"""add_kernel {FLAVOUR}; change_an_interface {FLAVOUR}; add_kernel {NEWER}
        sed -i '/^PROGRESS_SECONDS=/s/=.*/=0/' tools/packaging/modules
        try env -u KVER make -s install; kernels image; ls $BOOT/overlays""")
    assert re.match(rf"sitronix-lcd: building for Linux {re.escape(NEWER)}\n +\d+ s: \d+ files compiled", output)
    assert FAILURE.format(FLAVOUR) in output and "Installed, but not" in output and "st7567.dtbo" in output
    assert f"status 2\nimage: [{RELEASE} {NEWER}] [{FLAVOUR}.log] 3 builds" in output


def test_the_compilers_fit_in_the_free_memory(work):
    output = on_a_pi(work, """printf '#!/bin/sh\\necho 4' >/run/bin/nproc; chmod +x /run/bin/nproc
        touch /run/meminfo; mount --bind /run/meminfo /proc/meminfo
        for mib in 90 3000 330; do
            echo "MemAvailable: $((mib * 1024)) kB" >/run/meminfo; tools/packaging/compilers
        done
        make -s install >/dev/null; cat /run/jobs""")
    assert output.split() == ["1", "4", "2", "-j2"]


def test_an_install_that_could_not_last_is_refused_at_once(work):
    output = on_a_pi(work, """mount -t tmpfs none $BOOT; touch $BOOT/config.txt; mount -o remount,ro $BOOT
        try make -s install; umount $BOOT
        echo 'rootwait overlayroot=tmpfs' >/run/cmdline; mount --bind /run/cmdline /proc/cmdline; try make -s install
        [ ! -e tools/lcdctl/lcdctl ]""")
    assert "sudo mount -o remount,rw /boot/firmware\n" in output and '"Overlay File System"' in output
    assert output.count("status 2") == 2


def test_ubuntu_gets_headers_for_later_kernels_and_overlays_that_flash_kernel_keeps(work):
    output = on_a_pi(work, """export KVER=6.17.0-1003-raspi; mv /lib/modules/* /lib/modules/$KVER
        echo linux-headers-raspi >/run/absent; mkdir -p /etc/flash-kernel/dtbs
        make -s install; cmp dts/st7567.dtbo /etc/flash-kernel/dtbs/overlays/st7567.dtbo
        make -s uninstall; rmdir /etc/flash-kernel/dtbs""")
    assert "Installing these packages: linux-headers-raspi\n" in output


def test_a_32_bit_system_on_a_64_bit_kernel_gets_safe_advice(work):
    """Trixie has no 32-bit kernel for a Pi 4. Bookworm has one, but not for a Pi 5."""
    output = on_a_pi(work, """printf '#!/bin/sh\\necho 32' >/run/bin/getconf; chmod +x /run/bin/getconf
        TREE=/sys/firmware/devicetree/base; mkdir -p $TREE
        advise() { printf 'pi\\0brcm,%s\\0' $1 >$TREE/compatible
            tools/packaging/need-headers /none $KVER 2>&1 | tail -n 1; }
        advise bcm2711; add_kernel 6.12.47+rpt-rpi-v7l; touch $BOOT/kernel7l.img; advise bcm2711; advise bcm2712""")
    trixie, bookworm, pi_5 = output.splitlines()
    assert trixie == pi_5 == "Use the 64-bit Pi OS." and "add the line arm_64bit=0" in bookworm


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
