# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites in the guest, and reports each case as a test."""
import re

import pytest

from rig.host import ROOT

CASES = [(re.search(r'\.name = "(.*?)"', text)[1], case)
         for text in map(lambda path: path.read_text(), sorted(ROOT.glob("drivers/*/tests/*.c")))
         for case in re.findall(r"KUNIT_CASE\((\w+)\)", text)]


@pytest.mark.parametrize("suite, case", CASES)
def test_kunit(bench, suite, case):
    if not bench.exists(f"/sys/kernel/debug/kunit/{suite}"):
        bench.sh("modprobe sitronix-lcd-test")
    results = bench.text(f"/sys/kernel/debug/kunit/{suite}/results")
    assert re.search(rf"^\s*ok \d+ (- )?{case}$", results, re.M), results
