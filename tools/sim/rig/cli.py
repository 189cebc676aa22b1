# SPDX-License-Identifier: GPL-2.0-only
"""tools/sim/run."""
import argparse
import sys
from pathlib import Path

from rig.booting.session import Session
from rig.building import debian, kernels, project
from rig.host import RigError, say
from rig.viewing import record, render, vcd

# Longer than any driver takes to start its panel and send what was written last.
SETTLE_SECONDS = 0.5


def parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(
        prog="tools/sim/run", description="Boots Linux with simulated panels on a Pi's header.",
        epilog="Exits with 1 if SCRIPT fails, a model reports a violation or the kernel warns.")
    add = result.add_argument
    add("--kernel", choices=kernels.BOOTABLE, default="debian",
        help="Debian's prebuilt 6.12, or one built from source (default: debian)")
    add("--timed", action="store_true",
        help="count instructions for time, which makes the timing checks strict")
    add("--console", action="store_true", help="boot with fbcon=map:0, for the console on the first panel")
    add("--firmware-fb", action="store_true",
        help="boot with a framebuffer that is fb0 and then goes away, as on a Pi with no monitor")
    add("--overlay", dest="devices", action="append", default=[], metavar="NAME[,PARAMETER...]",
        type=lambda text: ("overlay", text), help='what follows "dtoverlay=" in config.txt')
    add("--panel", dest="devices", action="append", metavar="KEY=VALUE[,...]",
        type=lambda text: ("panel", text),
        help="how the last overlay's panel differs from the usual one, such as flip_x=1")
    add("--file", action="append", default=[], type=Path, metavar="PATH",
        help="copy into the guest's working directory")
    add("--package", action="append", default=[], metavar="NAME",
        help="unpack a Debian package in the guest, with all that it depends on")
    add("--record", type=Path, metavar="FILE.gif", help="save what the panels showed, as an animation")
    add("--out", type=Path, metavar="DIR", help="write each panel's picture, counters and trace")
    add("script", nargs="?", type=Path, metavar="SCRIPT",
        help="a shell script to run in the guest; without one, you get a shell")
    return result


def devices(arguments: argparse.Namespace) -> list[tuple[str, dict[str, int]]]:
    lines: list[tuple[str, dict[str, int]]] = []
    for kind, text in arguments.devices:
        if kind == "overlay":
            lines.append((text.removeprefix("dtoverlay="), {"trace": bool(arguments.out)}))
            continue
        if not lines:
            raise RigError("--panel must follow the --overlay that it is about")
        for key, _, value in (setting.partition("=") for setting in text.split(",")):
            try:
                lines[-1][1][key] = int(value, 0)
            except ValueError:
                raise RigError(f"--panel {text}: {key} needs a number") from None
    return lines


def save(session: Session, directory: Path) -> None:
    for panel in session.panels:
        render.module(panel).save(directory / f"{panel.name}.png")
        (directory / f"{panel.name}.txt").write_bytes(panel.report("state"))
        (directory / f"{panel.name}.vcd").write_text(vcd.trace(panel))
    (directory / "kernel.log").write_text(session.log())


def simulate(arguments: argparse.Namespace) -> list[str]:
    files = {f"root/{path.resolve().name}": path.resolve(strict=True) for path in arguments.file}
    files["/"] = project.lcdctl()
    if arguments.package:
        files[""] = debian.packages("arm64", *sorted(arguments.package), closure=True)
    # A script saved on Windows should run too.
    script = arguments.script and arguments.script.read_bytes().removeprefix(
        b"\xef\xbb\xbf").replace(b"\r\n", b"\n")
    if arguments.out:
        arguments.out.mkdir(parents=True, exist_ok=True)
    if arguments.record:
        arguments.record.parent.mkdir(parents=True, exist_ok=True)

    with Session(arguments.kernel, arguments.timed, devices(arguments), files=files,
                 console=arguments.console, firmware_fb=arguments.firmware_fb, terminal=script is None) as session:
        session.channel.settimeout(None)
        if arguments.record:
            record.start(session)
        if script is None:
            say('"glass" prints the panels, "glass --watch &" keeps them in view, and "exit" ends the simulation.')
            session.status("setsid -c sh <>/dev/ttyAMA0 >&0 2>&0")
            status = 0
        else:
            session.put("/tmp/script", script)
            status, output = session.run("sh /tmp/script")
            print(output, end="")
        session.sleep(SETTLE_SECONDS)
        if arguments.record:
            record.save(session, arguments.record)
        if arguments.out:
            save(session, arguments.out)
        return session.problems() + ([f"the script ended with status {status}"] if status else [])


def main() -> int:
    try:
        problems = simulate(parser().parse_args())
    except (RigError, OSError) as error:
        problems = [str(error)]
    for problem in problems:
        say(problem)
    return bool(problems)


if __name__ == "__main__":
    sys.exit(main())
