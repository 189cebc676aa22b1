# SPDX-License-Identifier: GPL-2.0-only
"""Choosing which cases of a slow test are in the quick checks."""
import pytest


def quick_and_slow(cases, quick, slow=pytest.mark.thorough):
    """The cases for parametrize(). Those that are not also in quick get the mark."""
    assert quick and all(case in cases for case in quick)
    return [pytest.param(*case if isinstance(case, tuple) else [case],
                         marks=() if case in quick else slow) for case in cases]
