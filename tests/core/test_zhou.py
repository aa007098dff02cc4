"""Zhou et al., on the horizontal stiffness of bearings and composite isolators."""

import numpy as np
import pytest
from numpy import cos, sin, sqrt, tan
from pytest import approx

from xlbearing import xlfuncs as xl

h, GA = 200.0, 1.5e5
SHARES = np.array([0.05, 0.4, 0.8, 0.99])


def critical(lam):
    return sqrt(1 / (4 * lam**2) + np.pi**2) - 1 / (2 * lam)


@pytest.mark.parametrize("lam", [0.3, 1, 4, 20])
def test_one_bearing_follows_eqs_1_to_3(lam):
    EI, p = GA * (lam * h) ** 2, SHARES * critical(lam)
    P, unloaded = p * sqrt(EI * GA) / h, 1 / (h / GA + h**3 / (12 * EI))
    p_lam = p * sqrt(1 + 1 / (lam * p))
    exact = (1 + 1 / (12 * lam**2)) * lam * p**2 / (2 * lam * p_lam * tan(p_lam / 2) - p)
    assert xl.KH_SEGMENT(0, h, EI, GA) == approx(unloaded, rel=1e-14)
    assert xl.KH_SEGMENT(P, h, EI, GA) / unloaded == approx(exact, rel=1e-11)
    fit = (1 - SHARES) * (1 + SHARES / (0.79 * lam**-1.57 + 0.88))
    assert xl.KH_SEGMENT(P, h, EI, GA, "zhou") / unloaded == approx(fit)
    assert fit == approx(exact, abs=0.03)
    assert xl.KH_SEGMENT(P, h, EI, GA, "parabolic") / unloaded == approx(1 - SHARES**2)


@pytest.mark.parametrize(
    ("z", "xb", "xs", "eta", "zd"), [(0.5, 0.5, 0.5, 1, 0.2), (4, 4, 4, 0.5, 0), (10, 200, 1e30, 0.3, 0.1)]
)
def test_the_composite_follows_eqs_17_to_19(z, xb, xs, eta, zd):
    EI = GA * (h / eta) ** 2
    stack = (z * h, xb * EI, xs * GA if xs < 1e9 else None, h, EI, GA, zd * h)
    P = np.append(SHARES, 1) * xl.PCR_COMPOSITE(*stack)
    p = P * h / sqrt(EI * GA)
    p1, p2 = z * sqrt(p * (p + eta * xs) / (xb * xs)), sqrt(p * (p + eta))
    s1, s2 = eta * sqrt(p * xs / (xb * (p + eta * xs))), eta * sqrt(p / (p + eta))
    s3 = s1 / s2 + s2 / s1 + s1 * s2 * zd * (1 + z + zd)
    bending = z**4 / xb + xb + 4 * z * (1 + 1.5 * z + z**2) + 12 * z * zd * (1 + z + zd)
    flexibility = 1 + z / xs + eta**2 / (12 * (z + xb)) * bending
    top = s1 * sin(p1) * cos(p2) + s2 * sin(p2) * cos(p1) - s1 * s2 * zd * sin(p1) * sin(p2)
    bottom = (
        2
        + (s3 * sin(p1) - (1 + z) * s2 * cos(p1)) * sin(p2)
        - (2 * cos(p1) + (1 + z) * s1 * sin(p1)) * cos(p2)
    )
    unloaded = xl.KH_COMPOSITE(0, *stack)
    assert unloaded == approx(GA / (h * flexibility), rel=1e-13)
    assert xl.KH_COMPOSITE(P[:-1], *stack) / unloaded == approx(
        (p / eta * flexibility * top / bottom)[:-1], rel=1e-9
    )
    assert (1 / (s1 * tan(p1)) + 1 / (s2 * tan(p2)))[-1] == approx(zd, abs=1e-9)


@pytest.mark.parametrize(("lam", "gamma", "ratio"), [(1, 0.1, 10), (5, 0.5, 15)])
def test_the_bearings_own_stiffness_follows_eqs_4_and_5(lam, gamma, ratio):
    EI = GA * (lam * h) ** 2
    column = (ratio * h, ratio * EI / gamma)
    P = SHARES * xl.PCR_COMPOSITE(*column, None, h, EI, GA)
    p = P * h / sqrt(EI * GA)
    pl, spread = (
        p * sqrt(1 + 1 / (lam * p)),
        1 + (1 + 4 * gamma + 3 * gamma * ratio) / (12 * lam**2 * (1 + gamma)),
    )
    top = p * spread * (p * sin(pl) / pl + p * gamma * cos(pl))
    bottom = 2 * (1 + p * gamma * ratio / (4 * lam)) - (2 + p * gamma / lam * (1 + ratio / 2)) * cos(pl)
    bottom += (gamma * pl - p / (lam * pl)) * sin(pl)
    unloaded = xl.KH_OWN_ON_COLUMN(0, *column, h, EI, GA)
    assert unloaded == approx(GA / h / spread, rel=1e-13)
    assert xl.KH_OWN_ON_COLUMN(P, *column, h, EI, GA) / unloaded == approx(top / bottom, rel=1e-9)
