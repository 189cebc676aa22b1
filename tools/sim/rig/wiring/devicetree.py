# SPDX-License-Identifier: GPL-2.0-only
"""A device tree as Python objects, to and from its flattened form."""
import struct
from dataclasses import dataclass, field
from typing import Iterator

import libfdt


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def string(value: str) -> bytes:
    return value.encode() + b"\0"


@dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def child(self, name: str) -> "Node | None":
        return next((node for node in self.children if node.name == name), None)

    def at(self, path: str) -> "Node":
        node = self
        for name in filter(None, path.split("/")):
            found = node.child(name)
            if not found:
                raise KeyError(path)
            node = found
        return node

    def walk(self) -> Iterator["Node"]:
        yield self
        for node in self.children:
            yield from node.walk()

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def cell(self, name: str, default: int = 0) -> int:
        return (self.cells(name) or [default])[0]

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode().split("\0")[:-1]

    def patch(self, name: str, offset: int, value: bytes) -> None:
        old = self.properties.get(name, b"").ljust(offset, b"\0")
        self.properties[name] = old[:offset] + value + old[offset + len(value):]

    def merge(self, other: "Node") -> None:
        self.properties |= {name: value for name, value in other.properties.items()
                            if name != "phandle"}
        for node in other.children:
            existing = self.child(node.name)
            if existing:
                existing.merge(node)
            else:
                self.children.append(node)


def parse(blob: bytes) -> Node:
    fdt = libfdt.FdtRo(blob)

    def read(offset: int) -> Node:
        node = Node(fdt.get_name(offset))
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            found = fdt.get_property_by_offset(at)
            node.properties[found.name] = bytes(found)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            node.children.append(read(at))
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    return read(0)


def flatten(root: Node) -> bytes:
    writer = libfdt.FdtSw(1 << 16)
    writer.finish_reservemap()

    def write(node: Node) -> None:
        with writer.add_node(node.name):
            for name, value in node.properties.items():
                writer.property(name, value)
            for child in node.children:
                write(child)

    write(root)
    fdt = writer.as_fdt()
    fdt.pack()
    return bytes(fdt.as_bytearray())
