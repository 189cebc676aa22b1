# SPDX-License-Identifier: GPL-2.0-only
import sys

from rig.host import RigError
from support.bench import Bench

from . import graphic, resources, text
from .measure import Report

# The lean kernel that has all the peers.
KERNEL = "7"


def main() -> int:
    report = Report()
    with Bench(KERNEL, timed=True) as guest, guest.test():
        print(f"Simulated, on Linux {guest.kernel.release} at one instruction a nanosecond.")
        for part in (text, graphic, resources):
            part.run(guest, report)
    return not report.finish()


try:
    sys.exit(main())
except RigError as error:
    sys.exit(str(error))
