# SPDX-License-Identifier: GPL-2.0-only
"""Applies a config.txt line's parameters to an overlay, as a Pi's firmware does."""
import re

from rig.host import RigError
from rig.wiring.devicetree import Node, cells, flatten, parse, string

# The overlay's own phandles move here, where no other cell's value lies, so that
# references to them can be found again after the parameters have copied them about.
LOCAL_PHANDLES = 0x7A5C0000
WORDS = dict.fromkeys(["y", "yes", "on", "true", "down"], 1) | {"up": 2} | dict.fromkeys(
    ["n", "no", "off", "false"], 0)
SIZES = {".": 1, ";": 2, ":": 4, "#": 8}
MAX_BYTE_STRING = 32
TARGET = re.compile(r"(?P<name>[^.;:#?![={]*)(?P<kind>[.;:#?![]?)(?P<offset>\d*)"
                    r"(?:=(?P<fixed>.*)|\{(?P<table>.*)\})?")


def number(value: str) -> int:
    if value in WORDS:
        return WORDS[value]
    if not re.fullmatch(r"0[xX][0-9a-fA-F]+|0[0-7]*|[1-9][0-9]*|", value):
        raise RigError(f"'{value}' is not a number")
    return int(value or "0", 16 if value[1:2] in ("x", "X") else 8 if value[:1] == "0" else 10)


def look_up(table: str, value: str) -> str:
    entries = [entry.partition("=") for entry in table.split(",")]
    for wanted in (value, ""):
        for key, has_result, result in entries:
            if key == wanted:
                return result.strip("'") if has_result else value
    raise RigError(f"'{value}' is none of {table}")


class Overlay:
    def __init__(self, blob: bytes, base: Node) -> None:
        self.root = parse(blob)
        for node in self.root.walk():
            if "phandle" in node.properties:
                node.patch("phandle", 0, cells(node.cell("phandle") + LOCAL_PHANDLES))
        self._move_references(self.root, self.root.child("__local_fixups__") or Node(""))
        fixups = self.root.child("__fixups__") or Node("")
        for label in fixups.properties:
            target = base.at(base.at("__symbols__").strings(label)[0])
            for place in fixups.strings(label):
                path, name, offset = place.split(":")
                self.root.at(path).patch(name, int(offset), target.properties["phandle"])

    def _move_references(self, node: Node, fixups: Node) -> None:
        for name in fixups.properties:
            for offset in fixups.cells(name):
                old = int.from_bytes(node.properties[name][offset:offset + 4])
                node.patch(name, offset, cells(old + LOCAL_PHANDLES))
        for child in fixups.children:
            self._move_references(node.at(child.name), child)

    @property
    def parameters(self) -> dict[str, bytes]:
        return (self.root.child("__overrides__") or Node("")).properties

    def node(self, phandle: int) -> Node | None:
        return next((node for node in self.root.walk() if node.cell("phandle") == phandle), None)

    def _switch_fragments(self, switches: str, value: str) -> None:
        for sign, index in re.findall(r"([-+=!])(\d+)", switches):
            wanted = sign == "+" or (sign != "-" and (sign == "=") == bool(number(value)))
            self.root.at(f"fragment@{index}").children[0].name = (
                "__overlay__" if wanted else "__dormant__")

    @staticmethod
    def _set(node: Node, target: re.Match[str], value: str) -> None:
        name, kind = target["name"], target["kind"]
        if kind in ("?", "!"):
            if bool(number(value)) == (kind == "?"):
                node.properties[name] = b""
            else:
                node.properties.pop(name, None)
        elif kind == "[":
            if not re.fullmatch(rf"([: \t]*[0-9a-fA-F]{{2}}){{,{MAX_BYTE_STRING}}}", value):
                raise RigError(f"'{value}' is not up to {MAX_BYTE_STRING} bytes in hex")
            node.properties[name] = bytes.fromhex(value.replace(":", ""))
        elif not kind:
            node.properties[name] = string(value)
        else:
            size = SIZES[kind]
            if name != "reg" or name in node.properties:
                node.patch(name, int(target["offset"]),
                           (number(value) % (1 << 8 * size)).to_bytes(size))
            if name == "reg" and "@" in node.name:
                node.name = f"{node.name.split('@')[0]}@{number(value):x}"

    def apply(self, parameter: str) -> None:
        name, has_value, given = parameter.partition("=")
        if name not in self.parameters:
            raise RigError(f"no parameter '{name}'; there are {', '.join(self.parameters)}")
        data = self.parameters[name]
        while data:
            node = self.node(int.from_bytes(data[:4])) if any(data[:4]) else None
            text, _, data = data[4:].partition(b"\0")
            value = given if has_value else "true"
            if not node:
                self._switch_fragments(text.decode(), value)
                continue
            target = TARGET.fullmatch(text.decode())
            if not target:
                raise RigError(f"{name}: the form '{text.decode()}' is not supported")
            if target["fixed"] == "" and target["kind"]:
                value, data = str(int.from_bytes(data[:4])), data[4:]
            elif target["fixed"] is not None:
                value = target["fixed"]
            elif target["table"] is not None:
                value = look_up(target["table"], value)
            self._set(node, target, value)

    def finish(self) -> None:
        """Merges the fragments that aim inside the overlay, and drops what the kernel ignores."""
        fragments = []
        for fragment in self.root.children:
            body = fragment.child("__overlay__")
            inside = self.node(fragment.cell("target", -1))
            if body and inside:
                inside.merge(body)
            elif body and fragment.name.startswith("fragment"):
                fragments.append(fragment)
        for fragment in fragments:
            for node in (fragment, fragment.children[0]):
                node.properties.pop("phandle", None)
        self.root.children = fragments

    def blob(self) -> bytes:
        """A plain overlay, for the kernel or for fdtoverlay."""
        def renumber(node: Node) -> tuple[Node, Node]:
            copy, fixups = Node(node.name, dict(node.properties)), Node(node.name)
            for name in node.properties:
                for index, value in enumerate(node.cells(name)):
                    if value >> 16 != LOCAL_PHANDLES >> 16:
                        continue
                    copy.patch(name, 4 * index, cells(value - LOCAL_PHANDLES))
                    if name != "phandle":
                        fixups.patch(name, 4 * len(fixups.cells(name)), cells(4 * index))
            for child_copy, child_fixups in map(renumber, node.children):
                copy.children.append(child_copy)
                fixups.children.append(child_fixups)
            return copy, fixups

        root, local_fixups = renumber(self.root)
        local_fixups.name = "__local_fixups__"
        root.children.append(local_fixups)
        return flatten(root)
