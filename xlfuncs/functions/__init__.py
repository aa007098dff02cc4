"""The declarations: one module for each group of worksheet functions."""

from . import bearings, diagnosis, distributions, geometry, isolation, layers, sections, shims, stacks

__all__ = [
    "bearings",
    "diagnosis",
    "distributions",
    "geometry",
    "isolation",
    "layers",
    "sections",
    "shims",
    "stacks",
]
