# SPDX-License-Identifier: GPL-2.0-only
"""Connects the models to a guest: device trees, overlays and pins."""
