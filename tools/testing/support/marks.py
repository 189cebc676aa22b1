# SPDX-License-Identifier: GPL-2.0-only
"""Choosing which cases of a slow test are in "make check"."""
import pytest


def quick_and_slow(cases, quick):
    """The cases for parametrize(). Those that are not also in quick run only with --thorough."""
    assert quick and all(case in cases for case in quick)
    return [pytest.param(*case if isinstance(case, tuple) else [case],
                         marks=() if case in quick else pytest.mark.thorough) for case in cases]
