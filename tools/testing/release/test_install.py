# SPDX-License-Identifier: GPL-2.0-only
"""Installing and removing, with the real compilers, in a throwaway copy of this machine."""
import re

import pytest

from rig.booting.session import Session
from rig.building import debian, kernels, toolchain
from rig.host import ROOT, RigError, as_root, need, run
from rig.viewing.pixels import pack
from support.lcdctl import printed
from support.pictures import differs, noise
from support.sandbox import VERSION, with_debians_kernel as on_a_pi

OPTIONAL = """libjpeg-dev libgif-dev libfreetype-dev libfontconfig-dev libraqm-dev libvterm-dev
    libfribidi-dev""".split()
OURS = ("find /run/changes /usr/lib/modules /var/lib/dkms -path '*/var/log' -prune -o "
        "\\( -iname '*sitronix*' -o -name 'st7[056][0-9][0-9]*' -o -name 'lcdctl*' \\) -print")


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    # All at the start, so that none is being installed while a test copies this machine.
    need("git", "patch", "lintian", "build-essential", "debhelper", "libpng-dev", "libfdt-dev", *OPTIONAL,
         "mmdebstrap", "mount")
    path = tmp_path_factory.mktemp("clone")
    run(["git", "clone", "-q", f"file://{ROOT}", path])
    return path


CHECK = """
echo "dkms: $(dkms status)"
echo "overlays: $(ls $BOOT/overlays | tr '\\n' ' ')"
lcdctl --version
lcdctl run true || :
/usr/bin/python3 -Ic 'import sitronix_lcd.rplcd'
printf '#include <sitronix-lcd.h>\\nlong request = STLCD_FBIO_GET_GLASS;' | cc -Wall -Werror -fsyntax-only -x c -
cp /lib/modules/$KVER/updates/dkms/* /mnt/built
rm $BOOT/overlays/st7567.dtbo
run-parts --regex=sitronix --arg=$KVER /etc/kernel/postinst.d
cp $BOOT/overlays/st7567.dtbo /mnt/built
"""
LEFT = f"""
echo "left: [$({OURS})] [$(dkms status)] [$(ls $BOOT/overlays)] [$(cat $BOOT/config.txt)]"
"""


def check_output(output):
    release = kernels.get("debian").release
    assert f"dkms: sitronix-lcd/{VERSION}, {release}, " in output and ": installed" in output, output
    assert output.count(".dtbo ") >= 7 and f"lcdctl {VERSION}" in output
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


@pytest.mark.parametrize("suite", ["bookworm", "trixie"])
def test_debians_own_kernels(clone, tmp_path, suite):
    """In a new system of that release. The cloud kernel, which comes later, has none of the hardware."""
    arch = toolchain.host_arch()
    script = f"""cd /src; make -s deb; apt-get -y install ./debs/*.deb; apt-get -y install linux-headers-cloud-{arch}
        dkms status; echo "it does not compile" >>/usr/src/sitronix-lcd-{VERSION}/drivers/core/module.c
        apt-get -y install --reinstall linux-headers-$(ls /lib/modules | grep -v cloud)
        [ -z "$(dpkg --audit)" ]; apt-get check; lcdctl doctor || :"""
    script += "; make demo" * (suite == "trixie")
    output = run(as_root(
        "unshare", "--mount", "mmdebstrap", "--mode=root", "--variant=apt", "--format=null",
        f"--include=make,dkms,linux-headers-{arch}", '--customize-hook=mkdir "$1/src"',
        f"--customize-hook=sync-in {clone} /src", f"--customize-hook=chroot \"$1\" env -i PATH=/usr/bin:/usr/sbin "
        f"DEBIAN_MIRROR={debian.mirror('Debian')} DEBIAN_SECURITY_MIRROR={debian.mirror('Debian-Security')} "
        f"sh -ec '{script}'", suite, "-", debian.mirror("Debian")))
    assert re.search(r"st7628 is left out: this kernel lacks .*CONFIG_", output), output[-4000:]
    assert re.search(rf"^sitronix-lcd/{VERSION}, [^, ]*(?<!-cloud)-{arch}, .*: installed", output, re.M), output[-4000:]
    at_the_upgrade, by_doctor = re.findall(r"^(sitronix-lcd|Problem): (the drivers could not be built.*)", output, re.M)
    assert by_doctor == ("Problem", at_the_upgrade[1]) and "cloud" not in by_doctor[1]
    assert ("Wrote demo.png" in output) == (suite == "trixie")


def test_the_packages(clone, tmp_path):
    run(["make", "deb", f"DEBS={tmp_path}"], cwd=clone)
    debs = sorted(tmp_path.glob("*.deb"))
    assert [deb.name.split("_")[:2] for deb in debs] == [["lcdctl", VERSION], ["sitronix-lcd-dkms", VERSION]]
    assert not run(["lintian", "--allow-root", "--fail-on", "error,warning", *debs])
    run(["dpkg-deb", "--control", debs[0], tmp_path / "control"])
    scripts = {path.name: path.read_text() for path in (tmp_path / "control").iterdir()}
    assert "_dh_action=restart" in scripts["postinst"] and "stop 'lcdctl-serve.service'" in scripts["prerm"]
    assert "preinst" not in scripts, "which would stop the service at an upgrade"

    (tmp_path / "built").mkdir()
    check_output(on_a_pi(tmp_path, "dpkg -i --ignore-depends=dkms *.deb" + CHECK +
                         "dpkg -P lcdctl sitronix-lcd-dkms" + LEFT, "/boot"))


def test_an_install_with_no_optional_library_says_what_it_left_out(clone):
    """The drivers do not matter here, so the kernel has none of the options that they need."""
    output = on_a_pi(clone, """cd /usr/include; rm -r fribidi freetype2 vterm.h gif_lib.h jpeglib.h
        B=/lib/modules/$KVER/build; rm $B; mkdir $B; touch $B/Makefile $B/.config
        cp -r /mnt /tmp/t; cd /tmp/t; git clean -qfdx
        make -s install INSTALL_PACKAGES=no CFLAGS=-O0; lcdctl run true || :""")
    last_words = output.rpartition("building for Linux")[2]
    assert all(package in last_words for package in OPTIONAL) and "Installed." in last_words, output
    assert "lacks the run command: sudo apt install libvterm-dev" in output


def test_destdir(clone, tmp_path):
    (tmp_path / "boot/overlays").mkdir(parents=True)
    run(["make", "-s", "install", f"DESTDIR={tmp_path}", "PREFIX=/usr", "KDIR=/none"], cwd=clone)
    for name in ("usr/bin/lcdctl", "usr/share/man/man1/lcdctl.1", "boot/overlays/st7628.dtbo",
                 "usr/lib/udev/rules.d/72-sitronix-lcd.rules", f"usr/src/sitronix-lcd-{VERSION}/Kbuild"):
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


@pytest.mark.parametrize("release, package", [
    ("6.12.47+rpt-rpi-2712", "linux-headers-rpi-2712"), ("6.18.34+rpt-rpi-v8", "linux-headers-rpi-v8"),
    ("6.1.0-rpi7-rpi-v7l", "linux-headers-rpi-v7l"), ("6.1.21-v7+", "raspberrypi-kernel-headers"),
    ("6.8.0-1040-raspi", "linux-headers-raspi"), ("6.12.9-arm64", "linux-headers-6.12.9-arm64")])
def test_missing_headers_name_their_package(release, package):
    with pytest.raises(RigError, match=f'"sudo apt install {package}"'):
        run(["make", "headers", f"KVER={release}"], cwd=ROOT)


def test_a_checkout_in_usr_src_is_never_deleted(clone, tmp_path):
    checkouts = [tmp_path / f"usr/src/sitronix-lcd-{version}" for version in (VERSION, "0.1.0")]
    for checkout in checkouts:
        run(["git", "clone", "-q", clone, checkout])
    script = ["tools/packaging/install", "install", tmp_path, "/usr/local"]
    with pytest.raises(RigError, match="is a checkout"):
        run(script, cwd=checkouts[0])
    run([script[0], "uninstall", *script[2:]], cwd=checkouts[0])
    assert not any(run(["git", "status", "--short"], cwd=checkout) for checkout in checkouts)
