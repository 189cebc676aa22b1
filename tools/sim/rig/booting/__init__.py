# SPDX-License-Identifier: GPL-2.0-only
"""Starts QEMU guests, and runs system calls and commands in them."""
