# SPDX-License-Identifier: GPL-2.0-only
"""Builds what a guest needs: kernels, the project itself, and root file systems."""
