# SPDX-License-Identifier: GPL-2.0-only
"""Whatever users send."""
import errno
import os
import random
import re

import pytest

from rig.booting.agent import Call, clock, ioctl, nanoseconds, store, write
from rig.viewing.pixels import pack
from support import fbdev
from support.drm import Card
from support.pictures import differs, noise, show_something
from support.setups import COLOUR, GRAPHIC, ONE_OF_EACH, SPLIT, text

PIECE = 1 << 14


def junk(generator, size):
    """Noise, with escapes and UTF-8 that are right or nearly so."""
    data = b""
    while len(data) < size:
        number = generator.choice([0, 1, 15, 16, 39, 40, 255, 2**31, 2**32 + 1, 2**64 - 1, 10**20])
        piece = generator.choice([
            generator.randbytes(generator.randrange(64)), b"\x1b[L" + generator.randbytes(1),
            f"\x1b[Lx{number};".encode(), f"\x1b[Ly{number};".encode(), b"\x1b[Lk", b"\b\b", b"\n",
            b"\x1b[LG%d%s;" % (generator.randrange(10), generator.randbytes(8).hex().encode()),
            b"\x1b[%d;%dm" % (number, number), b"\x1b]0;", "żЖ€😀e\u0301".encode()])
        data += piece[:generator.choice([99, 99, generator.randrange(len(piece) + 1)])]
    return data[:size]


@pytest.mark.stress
@pytest.mark.parametrize("node", ["/dev/lcd", "/dev/lcd0"])
@pytest.mark.parametrize("size", ["split", "40x4"])
def test_junk_text(bench, scale, node, size):
    device = bench.add(*(("st7066u", SPLIT) if size == "split" else text(40, 4, "pin_en2=12", e2=12)))
    generator, fd = random.Random(size), bench.keep_open(node, os.O_WRONLY)
    bench.batch(write(fd, b"."))
    for _ in range(scale(1, 5_000_000 // PIECE + 1)):
        assert bench.batch(write(fd, junk(generator, PIECE)))[0][0] == PIECE
        bench.read("/dev/lcd0").decode()
    bench.let_go(fd)
    bench.charlcd("\n\x1b[LIstill working")
    assert device.rows()[0] == "still working"


def test_coordinates_far_out_of_range(bench):
    device = bench.add(*text(20, 4))
    fd = bench.keep_open("/dev/lcd", os.O_WRONLY)
    bench.batch(write(fd, b"kept"))
    for number in (41, 2**31, 2**32, 2**32 + 1, 2**63):
        bench.batch(write(fd, f"\x1b[Lx{number};X\x1b[Lk\b\x1b[Ly{number};\rY\b\x1b[Lk\x1b[H".encode()))
    bench.sleep(0.1)
    assert device.rows() == ["kept", "", "", ""]


def slab_kib(bench):
    return int(re.search(r"SUnreclaim: +(\d+)", bench.text("/proc/meminfo"))[1])


@pytest.mark.parametrize("node, lines", [("/dev/lcd", 200), ("/dev/lcd0", 4000)])
def test_a_huge_write_is_linear_and_can_be_killed(bench, node, lines):
    bench.add(*text(20, 4))
    fd, before = bench.keep_open(node, os.O_WRONLY), slab_kib(bench)
    data = b"line\n" * lines
    marks = bench.batch(clock(), write(fd, data), clock(), write(fd, data * 10), clock())
    start, middle, end = map(nanoseconds, marks[0::2])
    assert end - middle < 20 * (middle - start) and slab_kib(bench) - before < 512
    bench.let_go(fd)

    # dd would need billions of instructions to finish, and a second of this clock is one billion.
    assert bench.sh(f"printf '\\ffirst\\r' > {node}; dd if=/dev/zero of={node} bs=64M count=1 & "
                    "while grep -q first /dev/lcd0; do usleep 1000; done; "
                    "kill -9 $!; sleep 1; grep -s '^State:.[^Z]' /proc/$!/status || echo gone"
                    ).endswith("gone\n")


@pytest.mark.parametrize("chip", GRAPHIC)
def test_a_new_framebuffer_holds_only_zeroes(bench, chip):
    device = bench.add(chip, GRAPHIC[chip])
    fd = bench.keep_open(device.node)
    size = fbdev.get_fix(bench, fd)["smem_len"]
    assert not any(bench.batch(Call("none", fetch=size, address=bench.keep_mapped(fd, size)))[0][1])


@pytest.mark.parametrize("chip", GRAPHIC)
def test_writes_past_the_end(bench, chip):
    device = bench.add(chip, GRAPHIC[chip])
    fd, size = bench.keep_open(device.node), len(bench.read(device.node))
    results = [reply[0] for reply in bench.attempt(
        write(fd, b"\xff" * 8, size - 2), write(fd, b"\xff", size), write(fd, b"\xff", size + 1),
        write(fd, b"\xff", 2**40), Call("fsync", (fd,)))]
    assert results[0] in (2, -errno.ENOSPC) and results[1:] == [-errno.ENOSPC, -errno.EFBIG, -errno.EFBIG, 0]
    width, height = device.panel.glass().size
    assert device.panel.glass().getbbox() == (width - 1, height - 1, width, height)
    beyond = bench.keep_mapped(fd, 1 << 20) + (1 << 19)
    assert bench.attempt(store(beyond, b"x"))[0][0] == -errno.EFAULT


@pytest.mark.stress
@pytest.mark.parametrize("chip", GRAPHIC)
def test_random_ioctls(bench, scale, chip):
    device, generator = bench.add(chip, GRAPHIC[chip]), random.Random(chip)
    fd = bench.keep_open(device.node)
    good = fbdev.get_var(bench, fd)
    values = [0, 1, 2, 8, 16, 24, 32, 63, 64, 65, 96, 127, 128, 129, 256, 2**16, 2**31, 2**32 - 1]
    for _ in range(scale(4, 400)):
        calls = []
        for _ in range(50):
            var = good | {generator.choice(fbdev.VAR[:8] * 3 + fbdev.VAR): generator.choice(values)
                          for _ in range(generator.randrange(4))}
            request = generator.choice([fbdev.PUT_VAR] * 3 + [fbdev.PAN] * 2 + [
                fbdev.WAIT_FOR_VSYNC, generator.choice([*range(0x4600, 0x4610), *range(0x4612, 0x4624)])])
            calls += [ioctl(fd, request, fbdev.pack_var(var)),
                      write(fd, generator.randbytes(16), generator.choice(values[:15]) * 128)]
        bench.attempt(*calls)
    bench.ioctl(fd, fbdev.PUT_VAR, fbdev.pack_var(good))
    assert show_something(device)()


@pytest.mark.stress
def test_wild_damage_clips(bench, scale):
    device, generator = bench.add("st7628,rotate=180", COLOUR), random.Random(0)
    card, picture = Card(bench, device.card), noise((128, 96), colour=True)
    fb, address, _ = card.buffer(128, 96, 16)
    bench.batch(store(address, pack(picture, 16)))
    card.set_crtc(fb, 32, 32)
    edges = [0, 1, 31, 32, 33, 95, 96, 127, 128, 129, 32767, 32768, 65535]
    for _ in range(scale(20, 3000)):
        bench.attempt(*card.dirty(fb, *(generator.choices(edges, k=4)
                                        for _ in range(generator.choice([0, 1, 5, 256])))))
    assert not differs(device.panel, picture.crop((32, 32, 128, 96)).rotate(180))


@pytest.mark.parametrize("chip", ONE_OF_EACH)
def test_junk_in_sysfs(bench, chip):
    line, wired = ONE_OF_EACH[chip]
    device = bench.add(line + ",backlight-pwm", wired)
    shown = show_something(device)
    names = {"backlight", "contrast", "dither", "encoding", "idle", "invert", "partial", "refresh",
             "reinit", "rom"} & set(bench.names(device.path))
    assert len(names) >= 5
    for name in names:
        fd = bench.keep_open(f"{device.path}/{name}", os.O_WRONLY)
        replies = bench.attempt(*(write(fd, data) for data in (
            b"\n", b"-1", b"1x", b"99999999999999999999", b"4294967296", b"\xff\xfe", b"%n%s",
            b"1" * 4000, b"0x1", b"1\n1\n")))
        assert {reply[0] for reply in replies} == {-errno.EINVAL}, name
    assert shown()
