# SPDX-License-Identifier: GPL-2.0-only
"""make bench: these drivers, the kernel's own and Debian's libraries, on the same models and counted time."""
