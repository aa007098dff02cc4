"""The declarations: one module for each group of worksheet functions."""

from . import bearings, diagnosis, distributions, geometry, layers, shims, stacks, warping

__all__ = ["bearings", "diagnosis", "distributions", "geometry", "layers", "shims", "stacks", "warping"]
