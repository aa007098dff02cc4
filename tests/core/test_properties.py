"""What must hold for any bearing, tried on seeded random ones."""

import numpy as np
import pytest
from pytest import approx

from xlbearing import xlfuncs as xl

pytestmark = pytest.mark.parametrize("seed", range(24))


def random_bearing(seed):
    uniform = np.random.default_rng(seed).uniform
    dim1 = uniform(150, 1200)
    shape, dim2 = [
        ("strip", 3 * dim1),
        ("circle", 0),
        ("circle", dim1 * uniform(0.02, 0.8)),
        ("rectangle", dim1 * uniform(0.3, 3)),
    ][seed % 4]
    layer = (shape, dim1, dim2, dim1 / uniform(20, 140), uniform(0.3, 1.2))
    return (
        layer,
        2 * int(uniform(2, 18)),
        uniform(0.1, 4),
        uniform(1000, 3000) * (seed % 3 > 0),
        10 ** uniform(3, 5.5),
        uniform(0, 0.4),
    )


def test_a_change_of_units_changes_nothing(seed):
    (shape, dim1, dim2, t, G), n, ts, K, Ef, nu = random_bearing(seed)

    def results(L, S):
        layer, F = (shape, dim1 * L, dim2 * L, t * L, G * S), S * L * L
        bearing = (*layer, n, ts * L)
        segment = (xl.H_BEARING(t * L, n, ts * L), xl.EI_BEARING(*bearing, K * S), xl.GA_BEARING(*bearing))
        return [
            xl.EC_FIBER(*layer, Ef * S, ts * L, K * S, nu) / S,
            xl.PCR(*bearing, K * S, Ef * S, nu) / F,
            xl.PCR(*bearing, K * S, Ef * S, nu, "plates") / F,
            xl.KH_BEARING(*bearing, 1000 * F, K * S, Ef * S, nu, "plates") * L / F,
            xl.EI_LAYER(*layer, K * S, Ef * S, ts * L, nu, "elastic") / (F * L * L),
            xl.PCR(*bearing, K * S) / F,
            xl.SHIM_SIGMA_MAX(*layer, ts * L, 1e6 * F, 4e7 * F * L, K * S) / S,
            xl.KH_COMPOSITE(1000 * F, *segment, *segment, 20 * L) * L / F,
        ]

    assert results(1e-3, 1e6) == approx(results(1, 1), rel=1e-9)
    assert results(1 / 25.4, 0.145) == approx(results(1, 1), rel=1e-9)


def test_stiffer_sheets_never_lower_ec_and_tend_to_steel(seed):
    layer, n, ts, K, _, nu = random_bearing(seed)
    Ec = xl.EC_FIBER(*layer, np.logspace(1, 11, 21), ts, K, nu)
    assert (np.diff(Ec) > 0).all()
    assert Ec[-1] < xl.EC_STEEL(*layer, K)
    assert xl.EC_FIBER(*layer, 1e18, ts, K, nu) == approx(xl.EC_STEEL(*layer, K), rel=1e-9)
    assert xl.PCR(*layer, n, ts, K, 1e18, nu, "haringx") == approx(xl.PCR(*layer, n, ts, K), rel=1e-9)


def test_a_bearing_cut_in_two_is_the_same_bearing(seed):
    layer, n, ts, K, _, _ = random_bearing(seed)
    h, EI, GA = xl.H_BEARING(layer[3], n, ts), xl.EI_BEARING(*layer, n, ts, K), xl.GA_BEARING(*layer, n, ts)
    cut = (seed + 1) / 26 * h
    stack, Pcr = (cut, EI, GA, h - cut, EI, GA), xl.PCR(*layer, n, ts, K)
    assert xl.PCR_COMPOSITE(*stack) == approx(Pcr, rel=1e-11)
    P = Pcr * np.array([-0.5, 0, 1e-9, 0.5, 0.99])
    assert xl.KH_COMPOSITE(P, *stack) == approx(xl.KH_BEARING(*layer, n, ts, P, K), rel=1e-10)


def test_kh_falls_to_zero_at_the_buckling_load_and_is_refused_beyond(seed):
    layer, n, ts, K, Ef, nu = random_bearing(seed)
    segment = (xl.H_BEARING(layer[3], n, ts), xl.EI_BEARING(*layer, n, ts, K), xl.GA_BEARING(*layer, n, ts))
    stack = (2000, 30 * segment[1], None, *segment, 25)
    steel = K, 200_000, 0.3, "plates"
    for Pcr, KH in (
        (xl.PCR(*layer, n, ts, K), lambda P: xl.KH_BEARING(*layer, n, ts, P, K)),
        (xl.PCR(*layer, n, ts, K, Ef, nu), lambda P: xl.KH_BEARING(*layer, n, ts, P, K, Ef, nu)),
        (xl.PCR(*layer, n, ts, *steel), lambda P: xl.KH_BEARING(*layer, n, ts, P, *steel)),
        (xl.PCR_COMPOSITE(*stack), lambda P: xl.KH_COMPOSITE(P, *stack)),
    ):
        assert 0 < KH(Pcr * (1 - 1e-8)) < 1e-6 * KH(0)
        for factor in (1, 1.001, 1.7, 2.5, 3.2, 4.1, 9, 50, -1e4):
            with pytest.raises(xl.BearingError, match=r"P is .* buckling"):
                KH(factor * Pcr)


def test_warping_lowers_the_buckling_load(seed):
    layer, n, ts, K, Ef, nu = random_bearing(seed)
    sheets, plates, warping, haringx = xl.PCR(
        *layer, n, ts, K, Ef, nu, ["sheets", "plates", "warping", "haringx"]
    )
    assert sheets < min(plates, warping) <= max(plates, warping) < haringx


def test_overlap_matches_a_count_of_points(seed):
    (shape, dim1, dim2, *_), *_ = random_bearing(seed)
    d = dim1 * (seed + 0.5) / 22
    x, y = np.meshgrid(*[(np.arange(1500) + 0.5) / 1500 * dim1 - dim1 / 2] * 2, sparse=True)

    def inside(x):
        return (
            abs(x) < dim1 / 2
            if shape != "circle"
            else (np.hypot(x, y) < dim1 / 2) & (np.hypot(x, y) >= dim2 / 2)
        )

    counted = (inside(x) & inside(x - d)).sum() / inside(x).sum()
    assert xl.OVERLAP_RATIO(shape, dim1, dim2, [d, -d]) == approx([counted] * 2, abs=1e-3)
    if d < dim1:
        bearing = (shape, dim1, dim2, 10, 0.6, 10, 3)
        assert xl.PCR_DISPLACED(*bearing, d) / xl.PCR(*bearing) == approx(max(counted, 0.2), abs=1e-3)
