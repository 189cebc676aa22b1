# SPDX-License-Identifier: GPL-2.0-only
"""Installing and removing, in a throwaway copy of this machine that looks like a Pi.

The copy is an overlay of the root file system in a mount namespace, so this needs root or sudo.
Its kernel is Debian's arm64 one, which is not running, and nothing is ever loaded outside QEMU.
"""
import re
import subprocess
from pathlib import Path

import pytest

from rig.booting.session import Session
from rig.building import debian, kernels, toolchain
from rig.host import CACHE, ROOT, RigError, as_root, need, run
from rig.viewing.pixels import pack
from support.lcdctl import printed
from support.pictures import differs, noise

OPTIONAL = """libjpeg-dev libexif-dev libgif-dev libfreetype-dev libfontconfig-dev libraqm-dev libvterm-dev
    libfribidi-dev""".split()
SANDBOX = Path(__file__).with_name("sandbox")
OURS = ("find / /usr/lib/modules /var/lib/dkms -xdev -newer /started "
        "\\( -iname '*sitronix*' -o -name 'st7[056][0-9][0-9]*' -o -name 'lcdctl*' \\) "
        f"-not -path '{CACHE}*' -not -path '/tmp/*' -not -path '/var/log/*' -not -path '/mnt/*'")


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    # All at the start, so that none is being installed while a test copies this machine.
    need("git", "patch", "lintian", "build-essential", "debhelper", "libpng-dev", "libfdt-dev", *OPTIONAL,
         "mmdebstrap", "mount")
    path = tmp_path_factory.mktemp("clone")
    run(["git", "clone", "-q", f"file://{ROOT}", path])
    return path


def on_a_pi(work, script, boot="/boot/firmware"):
    """Runs the script in the copy, where work is /mnt, and returns what it printed."""
    kernel = kernels.get("debian")
    # DKMS is unpacked into the copy, and not installed here.
    dkms = debian.packages("arm64", "dkms")
    result = subprocess.run(
        as_root("unshare", "--mount", "--pid", "--fork", SANDBOX, work, kernel.root, kernel.kdir, kernel.release,
                dkms, boot, script),
        text=True, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert result.returncode == 0, result.stdout[-4000:]
    return result.stdout


CHECK = """
echo "dkms: $(dkms status)"
echo "overlays: $(ls $BOOT/overlays | tr '\\n' ' ')"
lcdctl --version
lcdctl run true || :
/usr/bin/python3 -Ic 'import sitronix_lcd.rplcd'
cp /lib/modules/$KVER/updates/dkms/* /mnt/built
rm $BOOT/overlays/st7567.dtbo
run-parts --regex=sitronix /etc/kernel/postinst.d
cp $BOOT/overlays/st7567.dtbo /mnt/built
"""
LEFT = f"""
echo "left: [$({OURS})] [$(dkms status)] [$(ls $BOOT/overlays)] [$(cat $BOOT/config.txt)]"
"""


def check_output(output):
    release = kernels.get("debian").release
    assert f"dkms: sitronix-lcd/0.3.0, {release}, " in output and ": installed" in output, output
    assert output.count(".dtbo ") >= 7 and "lcdctl 0.3.0" in output
    assert "lcdctl: no display was found" in output, "so the plugin was found"
    assert "left: [] [] [other.dtbo] [# untouched]" in output, output[-2000:]


def test_from_a_clone_and_boot_what_dkms_built(clone):
    (clone / "built").mkdir()
    from_the_readme = 'sudo() { "$@"; }; ' + printed("README.md")[0].splitlines()[0]
    output = on_a_pi(clone, f"{from_the_readme}\nmake -s install" + CHECK + "make -s uninstall" + LEFT)
    check_output(output)
    assert output.count("building for Linux") == 1 and output.count("Next, run: sudo lcdctl setup\n") == 2

    built = clone / "built"
    with Session("debian", True, [(str(built / "st7567.dtbo"), {})], modules=list(built.glob("*.ko*"))) as guest:
        guest.write("/dev/fb-st7567", pack(noise((128, 64)), 16))
        guest.sleep(0.1)
        assert not differs(guest.panels[0], noise((128, 64))) and not guest.problems()


def test_a_kernel_that_fails_does_not_stop_the_rest(clone):
    # A fast computer would finish the build before the first line of progress is due.
    output = on_a_pi(clone, "cp -r /mnt /tmp/t; cd /tmp/t;"
                            "sed -i '/^PROGRESS_SECONDS=/s/=.*/=1/' tools/packaging/modules;"
                            "B=/lib/modules/0-broken/build; mkdir -p $B/include; echo x > $B/Makefile;"
                            "make -s install || echo status $?; dkms status; ls $BOOT/overlays;"
                            "make -s uninstall" + LEFT)
    assert re.search(r"\(1 of 2\)\n +\d+ s: \d+ files compiled(.|\n)*building for Linux 0-broken \(2 of 2\)", output)
    assert "failed for 0-broken\nInstalled, but not" in output and "status 2" in output
    assert f"{kernels.get('debian').release}, " in output and "st7567.dtbo" in output and "left: [] []" in output


@pytest.mark.parametrize("suite", ["bookworm", "trixie"])
def test_debians_own_kernels(clone, tmp_path, suite):
    """In a new system of that release. The cloud kernel has none of the hardware."""
    arch = toolchain.host_arch()
    script = "cd /src; make -s deb; apt-get -y install ./debs/*.deb; dpkg --audit; apt-get check; dkms status"
    script += "; make demo" * (suite == "trixie")
    output = run(as_root(
        "unshare", "--mount", "mmdebstrap", "--mode=root", "--variant=apt", "--format=null",
        f"--include=make,dkms,linux-headers-{arch},linux-headers-cloud-{arch}", '--customize-hook=mkdir "$1/src"',
        f"--customize-hook=sync-in {clone} /src", f"--customize-hook=chroot \"$1\" env -i PATH=/usr/bin:/usr/sbin "
        f"DEBIAN_MIRROR={debian.mirror('Debian')} DEBIAN_SECURITY_MIRROR={debian.mirror('Debian-Security')} "
        f"sh -ec '{script}'", suite, "-", debian.mirror("Debian")))
    assert re.search(r"st7628 is left out: this kernel lacks .*CONFIG_", output), output[-4000:]
    assert re.search(rf"^sitronix-lcd/0.3.0, [^, ]*(?<!-cloud)-{arch}, .*: installed", output, re.M), output[-4000:]
    assert "failed for" not in output and ("Wrote demo.png" in output) == (suite == "trixie")


def test_the_packages(clone, tmp_path):
    run(["make", "deb", f"DEBS={tmp_path}"], cwd=clone)
    debs = sorted(tmp_path.glob("*.deb"))
    assert [deb.name.split("_")[:2] for deb in debs] == [["lcdctl", "0.3.0"], ["sitronix-lcd-dkms", "0.3.0"]]
    assert not run(["lintian", "--allow-root", "--fail-on", "error,warning", *debs])
    run(["dpkg-deb", "--control", debs[0], tmp_path / "control"])
    scripts = {path.name: path.read_text() for path in (tmp_path / "control").iterdir()}
    assert "_dh_action=restart" in scripts["postinst"] and "stop 'lcdctl-serve.service'" in scripts["prerm"]
    assert "preinst" not in scripts, "which would stop the service at an upgrade"

    (tmp_path / "built").mkdir()
    check_output(on_a_pi(tmp_path, "dpkg -i --ignore-depends=dkms *.deb" + CHECK +
                         "dpkg -P lcdctl sitronix-lcd-dkms" + LEFT, "/boot"))


def test_an_install_with_no_optional_library_says_what_it_left_out(clone):
    output = on_a_pi(clone, "cd /usr/include; rm -r fribidi freetype2 vterm.h gif_lib.h jpeglib.h; cp -r /mnt /tmp/t;"
                            "cd /tmp/t; git clean -qfdx; make -s install INSTALL_PACKAGES=no; lcdctl run true || :")
    last_words = output.rpartition("building for Linux")[2]
    assert all(package in last_words for package in OPTIONAL) and "Installed." in last_words, output
    assert "lacks the run command: sudo apt install libvterm-dev" in output


def test_destdir(clone, tmp_path):
    (tmp_path / "boot/overlays").mkdir(parents=True)
    run(["make", "-s", "install", f"DESTDIR={tmp_path}", "PREFIX=/usr", "KDIR=/none"], cwd=clone)
    for name in ("usr/bin/lcdctl", "usr/share/man/man1/lcdctl.1", "boot/overlays/st7628.dtbo",
                 "usr/lib/udev/rules.d/72-sitronix-lcd.rules", "usr/src/sitronix-lcd-0.3.0/Kbuild"):
        assert (tmp_path / name).is_file()

    completion = run(["bash", "-c", f"PATH={tmp_path}/usr/bin:$PATH; "
                      f". {tmp_path}/usr/share/bash-completion/completions/lcdctl; "
                      "for words in 'lcdctl sc' 'lcdctl invert o' 'lcdctl text --ma'; do COMP_WORDS=($words); "
                      "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _lcdctl; echo ${COMPREPLY[@]}; done"])
    assert completion.splitlines() == ["screenshot", "on off", "--marquee"]

    run(["make", "-s", "uninstall", f"DESTDIR={tmp_path}", "PREFIX=/usr"], cwd=clone)
    assert sorted(tmp_path.rglob("*")) == [tmp_path / "boot", tmp_path / "boot/overlays"]


@pytest.mark.parametrize("config, folder", [
    ("os_prefix=current/\r\n[tryboot]\r\nos_prefix=new/\r\n", "current/overlays"),
    ("\ufeffinclude more.txt", "mine")])
def test_the_boot_partitions_prefixes(clone, tmp_path, config, folder):
    boot = tmp_path / "boot/firmware"
    (boot / folder).mkdir(parents=True)
    (boot / "config.txt").write_text(config)
    (boot / "more.txt").write_text("include config.txt\n  overlay_prefix=mine/")
    run(["make", "-s", "install", f"DESTDIR={tmp_path}"], cwd=clone)
    assert list(boot.rglob("st7567.dtbo")) == [boot / folder / "st7567.dtbo"]
    run(["make", "-s", "uninstall", f"DESTDIR={tmp_path}"], cwd=clone)
    assert not list(boot.rglob("*.dtbo"))


def test_a_32_bit_system_on_a_64_bit_kernel_gets_safe_advice(tmp_path):
    (tmp_path / "getconf").write_text("#!/bin/sh\necho 32\n")
    (tmp_path / "getconf").chmod(0o755)
    with pytest.raises(RigError, match="Use the 64-bit Pi OS.\n$") as advice:
        run(["env", f"PATH={tmp_path}", ROOT / "tools/packaging/need-headers", "/none", "6.12.47+rpt-rpi-v8"])
    assert "arm_64bit" not in str(advice.value)


@pytest.mark.parametrize("release, package", [
    ("6.12.47+rpt-rpi-2712", "linux-headers-rpi-2712"), ("6.18.34+rpt-rpi-v8", "linux-headers-rpi-v8"),
    ("6.1.0-rpi7-rpi-v7l", "linux-headers-rpi-v7l"), ("6.1.21-v7+", "raspberrypi-kernel-headers"),
    ("6.12.9-arm64", "linux-headers-6.12.9-arm64")])
def test_missing_headers_name_their_package(release, package):
    with pytest.raises(RigError, match=f"sudo apt install {package}\n"):
        run(["make", "headers", f"KVER={release}"], cwd=ROOT)


def test_a_checkout_in_usr_src_is_never_deleted(clone, tmp_path):
    checkouts = [tmp_path / f"usr/src/sitronix-lcd-{version}" for version in ("0.3.0", "0.1.0")]
    for checkout in checkouts:
        run(["git", "clone", "-q", clone, checkout])
    script = ["tools/packaging/install", "install", tmp_path, "/usr/local"]
    with pytest.raises(RigError, match="is a checkout"):
        run(script, cwd=checkouts[0])
    run([script[0], "uninstall", *script[2:]], cwd=checkouts[0])
    assert not any(run(["git", "status", "--short"], cwd=checkout) for checkout in checkouts)
