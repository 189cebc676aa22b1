# SPDX-License-Identifier: GPL-2.0-only
"""From QEMU's trace of a Pi's registers to what its header's pins did, for models/replay.c."""
import re
import struct
from pathlib import Path

TRACED = ["memory_region_ops_write", "i2c_event", "i2c_send"]
# All that matters of those: the first covers every device.
MARK = "so far"
WANTED = f"name 'bcm283[58]_gpio|name 'bcm2835-spi|:i2c_|^{MARK}"
RECORD = re.compile(rb"@(\d+)\.(\d+):(?:memory_region_ops_write .* addr (\w+) value (\w+) .* name '(.*)'"
                    rb"|i2c_(?:event|send) (\w+)\(addr:(\w+)\)(?: data:(\w+))?)")

LINES, SPI_BYTE, I2C_START, I2C_BYTE, I2C_STOP = range(5)
# A struct replay_event.
EVENT = struct.Struct("<3Q2I")
NO_PIN_DRIVEN = EVENT.pack(0, 0, 0, LINES, 0)
I2C_KINDS = {b"start": I2C_START, b"start_async": I2C_START, b"send": I2C_BYTE, b"finish": I2C_STOP}

# From the BCM2835's manual of its peripherals.
GPIOS, PINS_PER_SELECT = 54, 10
GPFSEL5, GPSET0, GPCLR0, SPI_FIFO = 0x14, 0x1C, 0x28, 0x04
OUTPUT, ALT0, ALT5 = 1, 4, 2
MOSI, SCLK, SDA, SCL = 10, 11, 2, 3


class Wires:
    def __init__(self, path: Path) -> None:
        self.path, self.position = path, 0
        self.functions = [0] * GPIOS
        self.driven = self.high = 0
        self.last_us = 0

    def _write_gpio(self, register: int, value: int) -> bool:
        """Returns whether a pin may have changed."""
        if register <= GPFSEL5:
            first = register // 4 * PINS_PER_SELECT
            for pin in range(first, min(first + PINS_PER_SELECT, GPIOS)):
                self.functions[pin] = value >> 3 * (pin - first) & 7
            self.driven = sum(1 << pin for pin, function in enumerate(self.functions) if function == OUTPUT)
        elif register == GPSET0:
            self.high |= value
        elif register == GPCLR0:
            self.high &= ~value
        else:
            return False
        return True

    def _routed(self, *pins: int) -> bool:
        """A controller reaches the header only through pins that are switched to it."""
        return all(self.functions[pin] == ALT0 for pin in pins)

    def _event(self, record: re.Match[bytes]) -> tuple[int, int] | None:
        _, _, address, value, device, i2c_kind, i2c_address, data = record.groups()
        if i2c_kind:
            known = i2c_kind in I2C_KINDS and self._routed(SDA, SCL)
            return (I2C_KINDS[i2c_kind], int(data or i2c_address, 16)) if known else None
        register = int(address, 16) % 0x1000
        if device.endswith(b"gpio"):
            return (LINES, 0) if self._write_gpio(register, int(value, 16)) else None
        return (SPI_BYTE, int(value, 16) & 0xFF) if register == SPI_FIFO and self._routed(MOSI, SCLK) else None

    def news(self) -> bytes | None:
        """The events up to the next mark in the trace, or None if that has yet to come."""
        with self.path.open("rb") as file:
            file.seek(self.position)
            text, mark, _ = file.read().partition(MARK.encode())
        if not mark:
            return None
        self.position += len(text + mark)

        events = []
        for record in RECORD.finditer(text):
            event = self._event(record)
            if event:
                now_us = max(self.last_us, int(record[1]) * 10**6 + int(record[2]))
                events.append(EVENT.pack(1000 * (now_us - (self.last_us or now_us)),
                                         self.driven, self.high, *event))
                self.last_us = now_us
        return b"".join(events)
