# SPDX-License-Identifier: GPL-2.0-only
"""Turns what the models hold into pictures, animations and traces."""
