# SPDX-License-Identifier: GPL-2.0-only
import argparse
import sys
from pathlib import Path

from rig.host import RigError
from support import peers
from support.bench import Bench

from . import building, chart, graphic, parallel, python, resources, status, text
from .report import Report

# Until then, the kernel is still tidying up after its boot.
BOOT_SETTLE_SECONDS = 120
PARTS = {"text": text, "graphic": graphic, "python": python, "parallel": parallel, "resources": resources,
         "status": status, "building": building}


def main() -> int:
    parser = argparse.ArgumentParser(prog="benchmark")
    parser.add_argument("--part", action="append", choices=PARTS, help="run only this")
    parser.add_argument("--chart", type=Path, metavar="FILE.svg", help="draw the summary")
    arguments = parser.parse_args()

    report = Report()
    with Bench(peers.KERNEL, timed=True, files=peers.files()) as guest, guest.test():
        print(f"Simulated, on Linux {guest.kernel.release} at one instruction a nanosecond.")
        guest.sleep(BOOT_SETTLE_SECONDS)
        for name in arguments.part or PARTS:
            PARTS[name].run(guest, report)
    if arguments.chart:
        arguments.chart.write_text(chart.svg(report.summary))
    return not report.finish()


try:
    sys.exit(main())
except RigError as error:
    sys.exit(str(error))
