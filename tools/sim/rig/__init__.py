# SPDX-License-Identifier: GPL-2.0-only
"""Builds, boots and drives the QEMU guests that the panel models live in."""
