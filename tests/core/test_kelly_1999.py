"""Kelly, Analysis of Fiber-Reinforced Elastomeric Isolators."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from xlbearing import xlfuncs as xl

b, t, G, tf = 150.0, 6.0, 0.7, 0.3
S = b / t
STRIP = ("strip", 2 * b, None, t, G)


def modulus_for(alpha_b):
    return 12 * G * b**2 / (tf * t * alpha_b**2)


def test_rigid_plates_give_the_classical_moduli():
    assert xl.EC_STEEL(*STRIP) == approx(4 * G * S**2, rel=1e-14)
    assert xl.EC_STEEL("circle", 4 * S * t, None, t, G) == approx(6 * G * S**2, rel=1e-14)
    assert xl.EC_STEEL("square", 4 * S * t, None, t, G) / (G * S**2) == approx(6.748, abs=5e-4)
    assert xl.EI_LAYER(*STRIP) == approx(8 * G * b**5 / (15 * t**2), rel=1e-14)


def test_shape_factors():
    assert xl.SHAPE_FACTOR(["strip", "circle", "square"], 240, None, 6) == approx([20, 10, 10])
    assert xl.SHAPE_FACTOR("circle", 240, 48, 6) == approx(8)


def test_shear_strains_of_a_rigid_strip_and_circle():
    assert xl.GAMMA_C(*STRIP) == approx(6 * S)
    assert xl.GAMMA_R(*STRIP) == approx(0.5 * (2 * b / t) ** 2)
    assert xl.GAMMA_R("circle", 2 * b, None, t, G) == approx(0.375 * (2 * b / t) ** 2)


@pytest.mark.parametrize("ab", [0.3, 1, 3, 20, 200])
def test_flexible_strip_follows_eqs_21_and_36_and_their_fields(ab):
    Ef, x = modulus_for(ab), np.linspace(-b, b, 11)
    Ec = Ef * tf / t * (1 - np.tanh(ab) / ab)
    assert xl.EC_FIBER(*STRIP, Ef, tf) == approx(Ec, rel=1e-11)
    EI = (Ef * tf) ** 2 * b / (6 * G) * (1 + ab**2 / 3 - ab / np.tanh(ab))
    assert xl.EI_LAYER(*STRIP, None, Ef, tf) == approx(EI, rel=1e-10)
    P = 2 * b * Ec  # unit strain
    force = Ef * tf * (1 - np.cosh(ab * x / b) / np.cosh(ab))
    close = {"rel": 1e-8, "abs": 1e-8 * force.max()}
    assert xl.SHEET_FORCE(*STRIP, P, x, Ef=Ef, tf=tf) == approx(force, **close)
    assert xl.LAYER_PRESSURE(*STRIP, P, x, Ef=Ef, tf=tf) == approx(force / t, **close)
    assert xl.FIBER_SIGMA_MAX(*STRIP, Ef, tf, P) == approx(force.max() / tf, rel=1e-8)
    u = x - b * np.sinh(ab * x / b) / (ab * np.cosh(ab))
    assert xl.SHEET_DISPLACEMENT(*STRIP, Ef, tf, P, x) == approx(u, rel=1e-7, abs=1e-9)


def test_plain_beam_has_the_constants_of_eq_44_and_the_shear_factor_six_fifths():
    E = 3 * G
    names = ["f", "B", "C", "EJ", "shear_factor", "penetration"]
    expected = [-3 / 5, 4 / 5, 48 / (25 * b), E * 8 * b / 175, 6 / 5, b * np.sqrt(E / (35 * G))]
    assert xl.WARP_BEAM(2 * b, E, G, names) == approx(expected, rel=1e-13)


def test_isolator_has_the_constants_of_eqs_72_to_77_as_corrected():
    names = ["f", "B", "C", "EJ", "penetration"]
    expected = [-3 / 7, 24 / 21, 552 / (245 * b), 32 * G * b**3 / (3675 * t**2), S * b / np.sqrt(183.75)]
    assert xl.WARP_SECTION(*STRIP, names) == approx(expected, rel=1e-10)


def sway(length, EI, EJ, GA, A, B, C):
    """The paper's 2δ / V, with ω and the free warping per unit force."""
    half, rest = length / 2, A * C - B**2
    omega = np.sqrt(GA / A * rest / (EJ * A))
    shear = A * C / rest - B**2 / rest * np.tanh(omega * half) / (omega * half)
    return 2 * (half**3 / (3 * EI) + half / GA * shear), omega, B / rest / (GA / A)


def isolator_sway(n):
    h = n * t + (n - 1) * tf
    k = h / (n * t)
    EI, EJ = 8 * G * b**5 / (15 * t**2), 32 * G * b**3 / (3675 * t**2)
    return h, *sway(h, k * EI, k * EJ, k * 2 * b * G, 2 * b, 24 / 21, 552 / (245 * b))


@pytest.mark.parametrize("length", [20, 300, 30_000])
def test_beam_stiffness_with_warping(length):
    E = 3 * G
    flexibility = sway(length, E * 2 * b**3 / 3, E * 8 * b / 175, 2 * b * G, 2 * b, 4 / 5, 48 / (25 * b))[0]
    assert xl.KH_BEAM(2 * b, length, E, G) == approx(1 / flexibility, rel=1e-11)


@pytest.mark.parametrize("n", [2, 20, 200])
def test_isolator_stiffness_with_warping(n):
    assert xl.KH_BEARING(*STRIP, n, tf, method="warping") == approx(1 / isolator_sway(n)[1], rel=1e-10)


@pytest.mark.parametrize("share", [-0.1, 0.3, 0.9])
def test_warping_stiffness_under_load_matches_a_fourier_series_of_the_energy(share):
    n, x = 30, np.polynomial.Polynomial([0, 1])
    h, P = xl.H_BEARING(t, n, tf), share * xl.PCR(*STRIP, n, tf, method="warping")
    slope, pressure = 3 * x**2 - 3 / 7, 1.5 * (1 - x**2)
    B, C, Bp, Cp = (f.integ()(1) for f in (slope, slope**2, pressure * slope, pressure * slope**2))
    k, GA = h / (n * t), 2 * b * G
    EI, EJ = 8 * G * b**5 / (15 * t**2), 32 * G * b**5 / (3675 * t**2)
    shear = lambda B, C: np.array([[1, -1, B], [-1, 1, -B], [B, -B, C]])  # noqa: E731 - in (v', ψ, φ)
    flexibility = h / (k * GA)
    for j in range(1, 2001, 2):
        matrix = k * (GA * shear(B, C) + (j * np.pi / h) ** 2 * np.diag([0, EI, EJ]))
        matrix -= P * (np.diag([1, 0, 0]) - shear(Bp, Cp))
        flexibility += 8 * h / (j * np.pi) ** 2 * (np.linalg.inv(matrix)[0, 0] - 1 / (k * GA))
    assert xl.KH_BEARING(*STRIP, n, tf, P, method="warping") == approx(1 / flexibility, rel=1e-8)


def test_friction_energy_is_the_sum_over_threads_of_section_4():
    n, length, P, d, threads, alpha, beta = 12, 900.0, 1.2e6, 60.0, 0.4, 2.0, 0.05
    h, flexibility, omega, free = isolator_sway(n)

    def work(x):
        tension = t * 1.5 * P / (2 * b * length) * (1 - (x / b) ** 2) / threads
        return 4 * (alpha + beta * tension) * 6 * abs(x) / b**3

    heights = np.array([i * t + (i - 0.5) * tf for i in range(1, n)]) - h / 2
    phi = free * d / flexibility * (1 - np.cosh(omega * heights) / np.cosh(omega * h / 2))
    energy = threads * length * phi.sum() * 2 * quad(work, 0, b)[0]
    arguments = ("strip", 2 * b, length, t, G, n, tf, P, d, threads, alpha, beta)
    assert xl.FIBER_EDC(*arguments) == approx(energy, rel=1e-9)
    assert xl.FIBER_DAMPING(*arguments) == approx(
        energy * flexibility / (2 * np.pi * length * d**2), rel=1e-9
    )
