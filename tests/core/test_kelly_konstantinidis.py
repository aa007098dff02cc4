"""Kelly and Konstantinidis, Steel shim stresses in multilayer bearings under compression and bending."""

import numpy as np
import pytest
from pytest import approx
from scipy.special import iv

from xlbearing import xlfuncs as xl

R, t, G, ts, nu = 300.0, 15.0, 0.42, 3.0, 0.3
S, A = R / (2 * t), np.pi * R**2
SHIM = ("circle", 2 * R, None, t, G, ts)
r, theta = np.linspace(0.05, 1, 8), 0.7
POINTS = {"x": R * r * np.cos(theta), "y": R * r * np.sin(theta)}
POLAR = [["radial"], ["hoop"], ["shear"]]


def test_15_mm_rubber_on_3_mm_shims_at_7_mpa_gives_58_mpa():
    assert round(xl.SHIM_SIGMA_MAX(*SHIM, 7 * A)) == 58
    assert xl.SHIM_SIGMA_MAX(*SHIM, 7 * A) == approx(7 * (3 + nu) / 2 * t / ts)


def test_first_yield():
    assert xl.SHIM_YIELD_PRESSURE(*SHIM, 250) == approx(2 * 250 * ts / t / (3 + nu))


def test_compression_follows_eq_32():
    expected = 3 * G * S**2 * t / ts * np.array([(3 + nu) * (1 - r**2), 3 + nu - (1 + 3 * nu) * r**2, 0 * r])
    assert xl.SHIM_STRESS(*SHIM, 6 * G * S**2 * A, **POINTS, component=POLAR) == approx(expected, abs=1e-7)


def test_bending_follows_eq_44():
    M = -G * np.pi * R**5 / (8 * t**2)  # unit bending strain, in the paper's sense
    cos, sin = r * np.cos(theta), r * np.sin(theta)
    expected = [
        -(5 + nu) * (1 - r**2) * cos,
        ((1 + 5 * nu) * r**2 - 3 * (1 + nu)) * cos,
        (1 - nu) * (1 - r**2) * sin,
    ]
    ours = xl.SHIM_STRESS(*SHIM, 0, **POINTS, M=M, component=POLAR) / (G * S**2 * t / ts)
    assert ours == approx(np.array(expected), abs=1e-9)
    radial_peak = (5 + nu) * 2 / 3**1.5 * G * S**2 * t / ts
    assert xl.SHIM_SIGMA_MAX(*SHIM, 0, M) == approx(radial_peak, rel=1e-8)
    assert xl.SHIM_SIGMA_MIN(*SHIM, 0, M) == approx(-radial_peak, rel=1e-8)


@pytest.mark.parametrize("L", [0.5, 3, 8.9, 9.1, 40])
def test_compressible_rubber_follows_eqs_50_56_58_and_65(L):
    K, x = 12 * G * R**2 / (t * L) ** 2, L * r
    Ec = K * (1 - 2 * iv(1, L) / (L * iv(0, L)))
    assert xl.EC_STEEL(*SHIM[:-1], K) == approx(Ec, rel=1e-12)
    p, c = 1 - iv(0, x) / iv(0, L), (1 - nu) / iv(0, L)
    expected = [p - c * (iv(1, L) / L - iv(1, x) / x), p - c * (iv(1, L) / L + iv(1, x) / x - iv(0, x))]
    ours = xl.SHIM_STRESS(*SHIM, Ec * A, **POINTS, K=K, component=POLAR[:2]) / (K * t / ts)
    assert ours == approx(np.array(expected), abs=1e-9)
    centre = (iv(0, L) - 1 - (1 - nu) * (iv(1, L) / L - 0.5)) / (iv(0, L) - 2 * iv(1, L) / L)
    assert xl.SHIM_SIGMA_MAX(*SHIM, A, None, K) == approx(centre * t / ts, rel=1e-12)

    p, c = iv(1, x) / iv(1, L) - r, (1 - nu) / iv(1, L)
    edge, here = (iv(0, L) * L - 2 * iv(1, L)) / L**2 * r, (iv(0, x) * x - 2 * iv(1, x)) / x**2
    expected = [
        (p + c * (edge - here)) * np.cos(theta),
        (p + c * (3 * edge + here - iv(1, x))) * np.cos(theta),
        c * (edge - here) * np.sin(theta),
    ]
    M = -xl.EI_LAYER(*SHIM[:-1], K) / R
    ours = xl.SHIM_STRESS(*SHIM, 0, **POINTS, M=M, K=K, component=POLAR) / (K * t / ts)
    assert ours == approx(np.array(expected), abs=1e-9)


def test_a_filled_hole_follows_eq_36_and_an_open_one_is_lower():
    a, x = 12.0, np.linspace(12, R, 7)
    ring, P = ("circle", 2 * R, 2 * a, t, G, ts), 6 * G * S**2 * A
    scale, hole = 0.75 * G / (t * ts) * (3 + nu), (a * R / x) ** 2
    expected = scale * np.array(
        [R**2 + a**2 - hole - x**2, R**2 + a**2 + hole - (1 + 3 * nu) / (3 + nu) * x**2]
    )
    assert xl.SHIM_STRESS(*ring, P, x, component=POLAR[:2], hole="filled") == approx(expected, abs=1e-6)
    assert xl.SHIM_SIGMA_FILLED(*ring, P) == approx(2 * scale * (R**2 + (1 - nu) / (3 + nu) * a**2))
    assert xl.SHIM_SIGMA_MAX(*ring, P) < xl.SHIM_SIGMA_FILLED(*ring, P) / 2


def test_a_strip_and_a_square():
    strip = ("strip", 200, 1000, t, G, ts, 2e5)
    assert xl.SHIM_SIGMA_MAX(*strip) == approx(1.5 * t / ts)
    assert xl.SHIM_SIGMA_MAX(*strip, measure="mises") == approx(1.5 * t / ts * np.sqrt(1 - nu + nu**2))
    assert xl.SHIM_SIGMA_MIN(*strip) == approx(0, abs=1e-9)
    assert xl.SHIM_SIGMA_MAX("square", 200, None, t, G, ts, 200**2) * ts / t == approx(1.745, abs=5e-4)
