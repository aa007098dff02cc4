"""Pinarbasi and Mengi on warping, and Pinarbasi and Okay on holes."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

from xlbearing import xlfuncs as xl


@pytest.mark.parametrize(
    ("nu", "hole", "percent"), [(0.5, 0.1, 66), (0.5, 0.5, 21), (0.4995, 0.1, 93), (0.4995, 0.5, 62)]
)
def test_hole_ratios_come_within_a_point(nu, hole, percent):
    K = 2 * (1 + nu) / (3 * (1 - 2 * nu)) if nu < 0.5 else None
    ring, solid = xl.EC_FIBER("circle", 120, [120 * hole, 0], 1, 1, 30_000 * (1 - 0.3**2), 1, K, 0.3)
    assert 100 * ring / solid == approx(percent, abs=1)


@pytest.mark.parametrize("order", [0, 1])
def test_f_and_ew_reach_their_limits(order):
    assert xl.WARP_F(1000, 0.5, None, order) == approx(-3 / 7, rel=1e-5)
    assert xl.WARP_F(1000, 0.0, None, order) == approx(-3 / 5, rel=1e-5)
    assert xl.WARP_F(1000, 0.5, 1e-3, order) == approx(-3 / 5, rel=1e-5)
    assert xl.EC_STEEL("strip", 2000, None, 1, 1) / xl.WARP_EW(1000, 0.5, None, order) == approx(30, rel=1e-4)


@pytest.mark.parametrize("function", [xl.WARP_F, xl.WARP_EW])
def test_incompressible_and_inextensible_are_the_limits_of_their_neighbours(function):
    assert function(2.5, 0.5, None, [0, 1]) == approx(function(2.5, 0.5 - 1e-13, 1e13, [0, 1]), rel=1e-6)


def test_the_resonance_of_the_particular_solution_is_removable():
    at = 1 / (5 / 0.5 - 0.5)  # for nu = 0, the kf / (G t) at which β1 equals β21
    assert xl.WARP_EW(3, 0, at, 1) == approx(xl.WARP_EW(3, 0, [at * 0.9999, at * 1.0001], 1).mean(), rel=1e-6)


def test_stress_peaks_of_the_pressure_method():
    S, x = 500, np.linspace(0, 0.99, 100)
    axial = xl.WARP_STRESS(S, 0.5, None, x, 0)
    assert (round(axial.min(), 2), x[axial.argmin()]) == (-0.42, approx(0.34))
    assert (round(axial.max(), 2), x[axial.argmax()]) == (0.31, approx(0.86))
    shear = S * xl.WARP_STRESS(S, 0.5, None, [0, np.sqrt(3 / 7), 1], 0.5, "shear")
    assert shear.round(2).tolist() == [0.96, -1.10, 2.57]


@pytest.mark.parametrize(("S", "nu", "ratio"), [(2.5, 0.3, 30), (2.5, 0.495, 300), (6, 0.45, 3)])
def test_stresses_match_a_direct_solution_of_eqs_24_25_28_and_34(S, nu, ratio):
    t, lam, f = 1 / S, 2 * nu / (1 - 2 * nu), xl.WARP_F(S, nu, ratio, 1)
    alpha = lam + 2

    def equations(x, y):
        U, dU, V, dV, W, dW = y
        slope = 3 * x**2 + f
        ddU = 12 / (alpha * t**2) * (U - V) - (lam + 1) / alpha * slope
        ddV = 12 / (ratio * t**2) * (V - U) + slope / ratio
        ddW = 60 * alpha / t**2 * W + 2 / t * (lam + 1) * (dU - dV) - 10 * alpha / t * (x**3 + f * x)
        return np.array([dU, ddU, dV, ddV, dW, ddW])

    def ends(a, b):
        return np.array([a[1], a[2], a[4], alpha * b[1] + lam * (1 + f), b[3], b[5] - 2 / t * (b[0] - b[2])])

    mesh = np.sin(np.linspace(0, np.pi / 2, 400))
    solution = solve_bvp(equations, ends, mesh, np.zeros((6, mesh.size)), tol=1e-8, max_nodes=50_000)
    assert solution.success
    x, z = np.array([0.1, 0.35, 0.65, 0.97, 1]), np.array([[0], [0.2], [-0.5]])
    U, dU, V, dV, W, dW = solution.sol(x)
    x2, omega, slope = z * t, x**3 + f * x, 3 * x**2 + f
    e11 = dU + (dV - dU) * (6 * z**2 - 0.5)
    e22 = 6 * W / t + (t * omega / 2 - 3 * W) * (60 * z**2 - 3) / t
    g12 = (V - U) * 12 * x2 / t**2 + 6 * dW * z + (t * slope / 2 - 3 * dW) * (20 * z**3 - 3 * z)
    expected = {"lateral": alpha * e11 + lam * e22, "axial": lam * e11 + alpha * e22, "shear": g12}
    for name, stress in expected.items():
        assert xl.WARP_STRESS(S, nu, ratio, x, z, name) * xl.WARP_EW(S, nu, ratio, 1) == approx(
            stress, abs=1e-6
        )
