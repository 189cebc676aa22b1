# SPDX-License-Identifier: GPL-2.0-only
"""Displays of the sitronix-lcd drivers. Documentation/moving.md is the manual.

New programs use Panel. The modules rplcd, smbus and adafruit stand in for other libraries.

A script may run every few seconds on a slow Pi, so the package imports only os at its start. Even typing
would take longer to import than the package itself, which is why each file has its own TYPE_CHECKING.
"""
from ._errors import DisplayError, UnsupportedError
from ._panel import Panel

__all__ = ["DisplayError", "Panel", "UnsupportedError"]
