# SPDX-License-Identifier: GPL-2.0-only
"""These are not OSErrors, because many programs for I2C displays catch those and carry on in silence."""


class DisplayError(Exception):
    """The display cannot be used. The message gives the cause and the next step."""


class UnsupportedError(DisplayError):
    """This display, or the driver, cannot do what was asked."""
