# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m sitronix_lcd, with Debian's luma.lcd, smbus, smbus2 and i2cdetect."""
import re
import textwrap

import pytest

from rig.building import debian
from rig.wiring.devicetree import Node
from support.bench import POWER_ON_SECONDS, Bench, set_properties
from support.lcdctl import cell, printed
from support.setups import EIGHT_BIT, TEXT_BUSES, backpack, text

RUN = "python3 -m sitronix_lcd"
BELL = [4, 14, 14, 14, 31, 0, 4, 0]
PLATE_LIGHTS, PINS_AT_0X23 = slice(70, 73), slice(88, 96)
# The kernel sets LEDs from a work queue.
LED_SECONDS = 0.1
# A program's own driver, which needs a function that sends one nibble.
START = f"""
import os, sys, time
def send(rs, *values):
    for value in values:
        nibble(rs, value >> 4)
        nibble(rs, value & 15)
def greet(start=(0x33, 0x32)):
    send(0, *start, 0x28, 0x0c, 0x06, 0x01, 0x48)
    send(1, *{BELL})
    send(0, 0xc2)
    send(1, *b"Hi\\xe4\\1")
"""
GREETING = ["", "  Hi\xe4\1"]
BACKPACK = """
import smbus
bus, address = smbus.SMBus(1), 0x27
def nibble(rs, value):
    bus.write_byte(address, value << 4 | 12 | rs)
    bus.write_byte(address, value << 4 | 8 | rs)
"""
GPIO = """
import RPi.GPIO as GPIO
GPIO.setmode(GPIO.BCM)
GPIO.setup([RS, E, *DATA], GPIO.OUT)
def nibble(rs, value):
    GPIO.output([RS, *DATA], [rs, *(value >> bit & 1 for bit in range(4))])
    GPIO.output(E, True)
    GPIO.output(E, False)
"""
# No library for a Pi's pins works on this board. This one prints the calls that reach it.
GPIO_LIBRARY = "".join(f"def {name}(*args):\n    print('{name}', *args)\n    return 7\n" for name in """setmode setup
    output input cleanup gpiochip_open gpio_claim_output gpio_write""".split())


@pytest.fixture(scope="module")
def guest():
    packages = "python3-pil", "python3-smbus", "python3-smbus2", "python3-luma.lcd", "i2c-tools", "udev-", "adduser-"
    with Bench("6.12", timed=True, files={"": debian.packages("arm64", *packages, closure=True)}) as guest:
        guest.sh("modprobe -a i2c-dev evdev i2c-mux-pca954x")
        yield guest


@pytest.fixture
def bench(guest):
    with guest.test():
        guest.sh("rm -rf RPi lgpio.py")
        yield guest


def attempt(bench, *parts, how=RUN):
    bench.put("/root/program.py", "\n".join(map(textwrap.dedent, (START, *parts))))
    return bench.run(f"{how} program.py")


def run(bench, *parts, how=RUN):
    status, output = attempt(bench, *parts, how=how)
    assert not status, output
    return output


def advised_line(bench, *parts):
    status, output = attempt(bench, *parts)
    assert status == 1, output
    return re.search(r"^dtoverlay=(.*)", output, re.M)[1]


def add_gpio_library(bench, path="RPi/GPIO.py"):
    bench.sh("mkdir -p RPi")
    bench.put(f"/root/{path}", GPIO_LIBRARY)


def test_it_is_like_python(bench):
    assert "sudo lcdctl setup" in attempt(bench)[1]
    bench.add(*TEXT_BUSES["backpack"])
    bench.sh("mkdir -p folder")
    bench.put("/root/folder/__main__.py", textwrap.dedent("""
        import atexit, os, sys, threading, time
        print(__name__, __file__, __spec__ and __spec__.name, sys.argv, sys.path, flush=True)
        atexit.register(lambda: print(vars(sys.modules["__main__"]) is globals(), flush=True))
        threading.Timer(0.1, lambda: print(__name__, flush=True)).start()
        exec(sys.argv[1])
        """))
    for arguments in ("folder/__main__.py 1/0 -m", "-m folder 'sys.exit(3)'", "folder 'os.kill(os.getpid(), 2)'"):
        ours, pythons = (bench.run(f"{command} {arguments}") for command in (RUN, "python3"))
        assert ours == pythons and ours[0] and "True" in ours[1]


def test_luma_gives_the_screen_that_it_gives_with_no_driver(bench):
    program = """
        from luma.core.interface.serial import pcf8574
        from luma.lcd.device import hd44780
        lcd = hd44780(pcf8574(port=1, address=0x27), width=20, height=4)
        lcd.persist = True
        lcd.text = "21.5 \\u03bc\\nsecond"
        """
    panel = bench.plug(backpack(width=20, height=4))
    bench.control("host", expanders=0xFF)
    bench.add_node("i2c1", Node("", {"status": b"okay\0"}))
    bench.sleep(POWER_ON_SECONDS)
    run(bench, program, how="python3")
    alone = panel.glass(), panel.codes()
    assert alone[1][0].startswith(b"21.5 \xe4")
    bench.clear_bench(strict=False)

    lcd = bench.add("st7066u-i2c,display_width=20,display_height=4", backpack(width=20, height=4))
    bench.put("/root/program.py", textwrap.dedent(program))
    bench.sh(printed("Documentation/moving.md", "sh")[0])
    assert (lcd.panel.glass(), lcd.panel.codes()) == alone


def test_a_program_finds_its_backpack_and_keeps_its_other_chips(bench):
    lcd = bench.add(*TEXT_BUSES["backpack"])
    run(bench, BACKPACK, """
        import smbus2, subprocess
        for table in (subprocess.check_output(["/usr/sbin/i2cdetect", "-y", "1"], text=True),
                      subprocess.getoutput("which i2cdetect && i2cdetect -y 1 | cat")):
            assert " 26 27 -- " in table, table
        assert not os.system("/usr/sbin/i2cdetect -y 1 | grep -q 27")
        for address in (0x3f, 0x27):
            try:
                bus.read_byte(address)
                break
            except OSError:
                pass
        # As after power-on, when the chip takes eight bits.
        nibble(0, 2)
        greet(start=())
        other = smbus2.SMBus(1)
        other.write_byte(value=0x5a, i2c_addr=0x23)
        other.i2c_rdwr(smbus2.i2c_msg.write(0x27, [0xfe]), flag := smbus2.i2c_msg.read(0x27, 1),
                       smbus2.i2c_msg.write(0x27, [0xf2]))
        assert list(flag) == [0x0e], "the busy flag"
        """)
    assert lcd.rows() == GREETING and cell(lcd, 5, 1) == BELL and lcd["backlight"] == "0"
    assert bench.lines()[PINS_AT_0X23] == "0z0zz0z0"


def test_a_virtual_environment_and_a_backpack_with_no_device_tree(bench):
    panel = bench.plug(backpack(width=20, height=4))
    bench.control("host", expanders=0xFF)
    bench.add_node("i2c1", Node("", {"status": b"okay\0"}))
    bench.sh("""modprobe -a sitronix-lcd-expander st7066u
        echo lcd-pcf8574-20x4 0x27 > /sys/bus/i2c/devices/i2c-1/new_device; sleep 1
        python3 -m venv --without-pip venv
        ln -s /usr/lib/python3/dist-packages/sitronix_lcd venv/lib/python3*/site-packages""")
    _, no_library = attempt(bench, BACKPACK, "greet(); bus.read_byte(0x23)", how=f"venv/bin/{RUN}")
    _, no_way = attempt(bench, "import fcntl; fcntl.ioctl(open('/dev/i2c-1'), 0x703, 0x27)")
    shown = panel.codes()[1]
    bench.sh("echo 0x27 > /sys/bus/i2c/devices/i2c-1/delete_device")
    assert shown.startswith(b"  Hi\xe4\1") and "pip install smbus2" in no_library and "Panel" in no_way


def test_a_program_outlives_its_driver(bench):
    lcd = bench.add(*TEXT_BUSES["backpack"])
    run(bench, BACKPACK, f"""
        greet()
        os.system("echo {lcd.name} > {lcd.driver}/unbind")
        send(1, *b"a")
        os.system("echo {lcd.name} > {lcd.driver}/bind")
        send(1, *b"b")
        """)
    assert lcd.rows() == ["", GREETING[1] + "ab"] and cell(lcd, 5, 1) == BELL


@pytest.mark.parametrize("is_declared", [False, True], ids=["unknown", "declared"])
def test_a_program_switches_a_multiplexer(bench, is_declared):
    bench.control("host", mux_channel=3)
    if is_declared:
        channel, chip, bus = Node("i2c@2"), Node("mux@70"), Node("")
        for node, properties in ((channel, {"reg": 2}), (chip, {"compatible": "nxp,pca9548", "reg": 0x70}),
                                 (bus, {"status": "okay"})):
            set_properties(node, {"#address-cells": 1, "#size-cells": 0, **properties})
        chip.children, bus.children = [channel], [chip]
        bench.add_node("i2c1", bus)
    lcd = bench.add("st7066u-i2c" + ",i2c-path=/header-i2c/mux@70/i2c@2" * is_declared, backpack())
    run(bench, BACKPACK, """
        bus.write_byte(0x70, 4)
        greet()
        bus.write_byte(0x23, 0x5a)
        send(1, *b"0123456789")
        bus.write_byte(0x70, 1)
        assert bus.read_byte(0x70) == 1
        """)
    assert lcd.rows() == ["", GREETING[1] + "0123456789"] and bench.lines()[PINS_AT_0X23] == "0z0zz0z0"


def test_the_plate(bench):
    lcd = bench.add(*TEXT_BUSES["mcp23017"])
    bench.control("host", pressed=1 << 3)
    run(bench, """
        from smbus2 import SMBus
        bus = SMBus(1)
        bus.write_word_data(0x20, 0x00, 0x003f)
        bus.write_byte_data(0x20, 0x12, 0x80)
        def nibble(rs, value):
            pins = rs << 7 | int(f"{value:04b}"[::-1], 2) << 1
            bus.write_byte_data(0x20, 0x13, pins | 0x20)
            bus.write_byte_data(0x20, 0x15, pins)
        import threading
        sys.setswitchinterval(1e-5)
        writer = threading.Thread(target=greet)
        assert bus.read_byte_data(0x20, 0x12) == 0x80 | 0x1f - 8, "Up is pressed"
        writer.start()
        while writer.is_alive():
            assert bus.read_byte_data(0x20, 0x12) == 0x80 | 0x1f - 8
        """)
    bench.sleep(LED_SECONDS)
    assert lcd.rows() == GREETING and bench.lines()[PLATE_LIGHTS] == "010", "each LED is lit by a 0"


def test_an_expanders_spare_pins_are_real(bench):
    lcd = bench.add("st7066u-i2c,mcp23008", TEXT_BUSES["mcp23008"][1])
    run(bench, """
        from smbus import SMBus
        bus = SMBus(1)
        bus.write_byte_data(0x20, 0, 0)
        nibble = lambda rs, value: [bus.write_byte_data(0x20, 9, value << 3 | e | rs << 1 | 1) for e in (4, 0)]
        greet()
        """)
    assert lcd.rows() == GREETING and bench.lines()[64] == "1" and lcd["backlight"] == "0"


def test_a_grove_display_and_its_backlight(bench):
    lcd = bench.add("aip31068,grove-v5", TEXT_BUSES["aip31068"][1])
    run(bench, """
        import smbus
        bus = smbus.SMBus(1)
        send = lambda rs, *values: bus.write_i2c_block_data(0x3e, 0x40 * rs, list(values))
        greet(start=())
        bus.write_i2c_block_data(0x3e, 0x80, [0x80, 0xc0, ord("a"), 0x40, ord("b"), ord("c")])
        for register, level in ((0, 7), (4, 0x15), (6, 10), (7, 20), (8, 30)):
            bus.write_byte_data(0x30, register, level)
        """)
    bench.sleep(LED_SECONDS)
    assert lcd.rows() == ["abc", GREETING[1]] and bench.leds()[:3] == [10, 20, 30]


def test_an_st7032_and_its_contrast(bench):
    lcd = bench.add(*TEXT_BUSES["st7032"])
    contrast = int(lcd["contrast"]) + 1
    run(bench, f"""
        import smbus
        send = lambda rs, *values: smbus.SMBus(1).write_i2c_block_data(0x3e, 0x40 * rs, list(values))
        greet(start=(0x38, 0x39, 0x14, {0x70 | contrast & 15}, {0x54 | contrast >> 4}, 0x6c))
        send(0, 0x39, 0x6a, 0x7f, 0x38)
        """)
    assert lcd.rows() == GREETING and lcd.panel["contrast"] == contrast


def test_a_40x4_and_a_relay_on_gpios(bench):
    lcd = bench.add(*text(40, 4, "pin_en2=16,pin_bl=12", e2=16))
    add_gpio_library(bench)
    output = run(bench, "RS, E, DATA = 20, 21, (6, 13, 19, 26)", GPIO, """
        GPIO.setup([16, 12, 17], GPIO.OUT, initial=GPIO.LOW)
        greet()
        E = 16
        greet()
        send(1, *b"!")
        GPIO.output(17, 1)
        assert GPIO.input(17) == 7
        try:
            GPIO.add_event_detect(13, GPIO.BOTH)
        except Exception as error:
            print(error)
        GPIO.cleanup()
        """).splitlines()
    assert lcd.rows() == [*GREETING, "", GREETING[1] + "!"] and lcd["backlight"] == "0"
    assert "GPIO 13" in output.pop(4)
    assert output == ["setmode 11", "setup 17 0 20 0", "output 17 1", "input 17", "cleanup"]


def test_eight_pins_by_their_physical_numbers_with_no_library(bench):
    lcd = bench.add(*text(16, 2, "8bit", **EIGHT_BIT))
    status, output = attempt(bench, """
        from RPi import GPIO
        GPIO.setmode(GPIO.BOARD)
        DATA = [7, 11, 13, 29, 31, 33, 35, 37]
        GPIO.setup([38, 40, *DATA], GPIO.OUT)
        def send(rs, *values):
            for value in values:
                GPIO.output([38, *DATA, 40, 40], [rs, *(value & 1 << bit for bit in range(8)), 1, 0])
        send(0, 0x30, 0x30, 0x38, 0x0c, 0x01, 0xc0)
        send(1, *b"eight")
        GPIO.setup(12, GPIO.IN)
        """)
    assert lcd.rows() == ["", "eight"] and status == 1 and "Other pins need RPi.GPIO" in output


def test_lgpio(bench):
    lcd = bench.add(*text(16, 2))
    add_gpio_library(bench, "lgpio.py")
    (chip,) = (name for name in bench.names("/sys/bus/platform/devices/header-gpio") if "gpiochip" in name)
    output = run(bench, f"""
        import lgpio
        chip = lgpio.gpiochip_open({chip[-1]})
        for pin in (20, 21, 6, 13, 19, 26, 17):
            lgpio.gpio_claim_output(chip, pin)
        def nibble(rs, value):
            for pin, level in zip((20, 6, 13, 19, 26, 21, 21), (rs, value & 1, value & 2, value & 4, value & 8, 1, 0)):
                lgpio.gpio_write(chip, pin, level)
        greet()
        """)
    assert lcd.rows() == GREETING and output.splitlines()[1:] == ["gpio_claim_output 7 17 0 0"]


def test_a_program_that_disagrees_with_a_backpacks_line(bench):
    bench.add(*TEXT_BUSES["backpack"])
    size = "display_width=16,display_height=2"
    assert advised_line(bench, BACKPACK, "address = 0x3f; greet()") == f"st7066u-i2c,addr=0x3f,{size}"
    assert advised_line(bench, BACKPACK, "address = 0x26; greet()") == f"st7066u-i2c,addr=0x26,{size}"
    assert not run(bench, BACKPACK, "greet(); send(1, *b'past the edge' * 2)")
    assert run(bench, BACKPACK, "greet(); send(0, 0x94); send(1, *b'third')").count("writes to a 20x4") == 1
    assert advised_line(bench, BACKPACK, "greet(); send(0, 0xd4); send(1, *b'fourth')") == (
        "st7066u-i2c,addr=0x27,display_width=20,display_height=4")
    assert advised_line(bench, BACKPACK, """
        nibble = lambda rs, value: bus.write_i2c_block_data(0x27, value | rs << 6 | 16, [value | rs << 6])
        greet()
        """) == ("st7066u-i2c,addr=0x27,pin_en=4,pin_rs=6,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_rw=5,pin_bl=7,"
                 f"{size},bl_active_low=1")


def test_a_program_that_disagrees_with_a_line_for_gpios(bench):
    bench.add(*text(16, 1, split=1))
    add_gpio_library(bench)
    line = "st7066u,pin_en={1},pin_rs={0},pin_d4={2},pin_d5={3},pin_d6={4},pin_d7={5},display_width=16,display_height=1"
    for pins in ((7, 8, 25, 24, 23, 18), (20, 21, 6, 13, 26, 19), (21, 20, 26, 19, 13, 6)):
        assert advised_line(bench, f"RS, E, *DATA = {pins}", GPIO, "greet()") == line.format(*pins)
    assert "display_width=16,display_height=2" in run(bench, "RS, E, *DATA = 20, 21, 6, 13, 19, 26", GPIO,
                                                      "greet(); send(0, 0x80); send(1, *b'Hello world')")
