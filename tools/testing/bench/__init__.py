# SPDX-License-Identifier: GPL-2.0-only
"""make bench: these drivers and the kernel's own, on the same models and counted time."""
