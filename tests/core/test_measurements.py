"""The figures that the manual sets beside Takayama's two measurements (4menshin.net, vol. 6)."""

import numpy as np
from pytest import approx

from xlbearing import xlfuncs as xl


def test_the_shim_stress_at_the_measured_breaking_pressure_is_just_above_the_strength():
    P = 118 * xl.BONDED_AREA("circle", 500, 20)
    stress = xl.SHIM_SIGMA_MAX("circle", 500, 20, 7, [0.4, 1.0], 3.2, P, None, 2000)
    assert ((stress > 341) & (stress < 1.1 * 341)).all()


def test_the_overlap_falls_faster_than_the_measured_vertical_stiffness():
    overlap = xl.OVERLAP_RATIO("circle", 500, None, 26 * 3.75 * np.array([1, 2]))
    assert overlap == approx([0.75, 0.52], abs=0.005)
    assert (overlap < [0.85, 0.71]).all()
