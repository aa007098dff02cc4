"""The laminate column: against an independent solution, a model of every layer, and its own limits."""

import numpy as np
import pytest
from pytest import approx

from support.reference import reference_rows
from xlbearing import xlfuncs as xl
from xlbearing.xlfuncs.functions.common import make_bearing

LAYERS, K = (8, 0.6, 20), 2000
FIBRE, STEEL = (0.5, K, 20_000, 0.2, "sheets"), (3, K, 200_000, 0.3, "plates")
PLANS = [
    ("strip", 400, None),
    ("circle", 600, None),
    ("circle", 600, 100),
    ("rectangle", 400, 600),
    ("rectangle", 900, 300),
    ("rectangle", 3000, 300),
]
every_plan = pytest.mark.parametrize("plan", PLANS, ids=str)
both_kinds = pytest.mark.parametrize("reinforcement", [FIBRE, STEEL], ids=["sheets", "plates"])


@pytest.mark.parametrize(("name", "least", "most"), [("PCR", 0.99, 1.5), ("KH_BEARING", 0.96, 1.4)])
def test_it_solves_the_stated_energy_and_stays_below_finite_elements(name, least, most):
    for arguments, column, elements in reference_rows(f"laminate-{name}", ("column", "finite_elements")):
        ours = getattr(xl, name)(**arguments)
        assert ours == approx(column, rel=1e-5), arguments  # the table has six digits
        assert least <= elements / ours <= most, arguments


def test_sheets_are_the_default_once_ef_is_given():
    bearing = ("circle", 600, 60, *LAYERS, 0.5)
    for function, more in ((xl.PCR, ()), (xl.PCR_DISPLACED, (200,)), (xl.KH_BEARING, (1e6,))):
        assert function(*bearing, *more, K, 2e4) == function(*bearing, *more, K, 2e4, method="sheets")
        assert function(*bearing, *more, K) == function(*bearing, *more, K, method="haringx")
        for method in ("sheets", "plates"):
            with pytest.raises(xl.BearingError, match="Ef is blank"):
                function(*bearing, *more, K, method=method)


@every_plan
def test_very_stiff_plates_give_haringx(plan):
    bearing, rigid = (*plan, *LAYERS, 3), (K, 1e18, 0.3, "plates")
    Pcr = xl.PCR(*bearing, K)
    assert xl.PCR(*bearing, *rigid) == approx(Pcr, rel=1e-7)
    P = Pcr * np.array([-0.3, 0, 0.5, 0.9])
    assert xl.KH_BEARING(*bearing, P, *rigid) == approx(xl.KH_BEARING(*bearing, P, K), rel=1e-6)


@every_plan
def test_thin_plates_tend_to_sheets(plan):
    ts = np.array([1, 0.1, 0.01, 0.001])
    sheets, plates = (xl.PCR(*plan, *LAYERS, ts, K, 1e5 / ts, 0.3, method) for method in ("sheets", "plates"))
    excess = plates / sheets - 1
    assert (excess > 0).all()
    assert excess[-1] < 1e-6
    assert excess[-2] / excess[-1] == approx(100, rel=0.02)  # as D = kf ts² / 12


@pytest.mark.parametrize("method", ["sheets", "plates"])
def test_a_long_rectangle_tends_to_the_strip(method):
    """With ν = 0 and stiff sheets, since a strip is in plane strain and a rectangle's ends are free."""
    rest = (*LAYERS, 2, K, 1e6, 0, method)
    lengths = 300 * np.array([3, 10, 100])
    shortfall = 1 - xl.PCR("rectangle", 300, lengths, *rest) / xl.PCR("strip", 300, lengths, *rest)
    assert (np.diff(shortfall) < 0).all()
    assert 0 < shortfall[-1] < 0.005


@every_plan
@both_kinds
def test_more_shapes_never_raise_the_load_and_have_converged(plan, reinforcement):
    bearing = make_bearing(*plan, *LAYERS, *reinforcement[:-1])
    loads = [bearing.column(reinforcement[-1], powers).buckling_load() for powers in (2, 3, 4, 6, 8)]
    assert (np.diff(loads) < 1e-7 * loads[0]).all()
    assert xl.PCR(*plan, *LAYERS, *reinforcement) == approx(loads[-1], rel=0.02)


@both_kinds
def test_a_tiny_hole_lowers_the_load_smoothly(reinforcement):
    """The pressure near a pinhole falls as 1 / log(hole), so even the least hole is not the solid circle."""
    holes = 600 * np.logspace(-8.9, -1, 24)
    loads = xl.PCR("circle", 600, holes, *LAYERS, *reinforcement)
    assert (np.diff(loads) < 0).all()
    assert 0.97 < loads[0] / xl.PCR("circle", 600, None, *LAYERS, *reinforcement) < 1


@both_kinds
@pytest.mark.parametrize("hole", [2e-9, 1e-5, 0.99, 0.99999])
def test_tiny_and_huge_holes_stay_well_conditioned(reinforcement, hole):
    def results(scale):
        bearing = ("circle", 600 * scale, 600 * scale * hole, 8 * scale, 0.6, 20, reinforcement[0] * scale)
        Pcr = xl.PCR(*bearing, *reinforcement[1:])
        return np.append(
            xl.KH_BEARING(*bearing, [0, Pcr / 2, Pcr * (1 - 1e-4)], *reinforcement[1:]), Pcr / scale
        )

    ours = results(1)
    assert results(1 / 25.4) * 25.4 == approx(ours, rel=1e-5)  # other rounding errors, the same result
    assert ours[0] > ours[1] > 100 * ours[2] > 0


@both_kinds
@pytest.mark.parametrize("share", [0, 0.6])
def test_stiffness_matches_a_fourier_series_of_a_strips_energy(reinforcement, share):
    """Plain powers, and the pressure in closed form: incompressible rubber, sheets that do not stretch."""
    (t, G, n), b, ts, x = LAYERS, 200, reinforcement[0], np.polynomial.Polynomial([0, 1])
    Ef, method = 1e13, reinforcement[-1]
    ts = ts * 1e-3 if method == "plates" else ts  # thin enough to bend, in spite of that modulus
    h, bearing = n * t + (n - 1) * ts, ("strip", 2 * b, None, t, G, n, ts)
    P = share * xl.PCR(*bearing, None, Ef, 0, method)
    shapes = [x**k for k in (1, 3, 5, 7)]
    pressures = [12 * G * (b / t) ** 2 * (x - x ** (k + 2)) / ((k + 1) * (k + 2)) for k in (1, 3, 5, 7)]

    def means(ones, others, weight=x**0):
        return np.array([[(one * other * weight).integ()(1) for one in ones] for other in others])

    slopes, curvatures = [x**0, *(f.deriv() for f in shapes)], [f.deriv(2) for f in shapes]
    steady = h / (n * t) * 2 * b * G * means(slopes, slopes) + P * means(slopes, slopes, 1.5 * (1 - x**2))
    steady[0, 0] -= P
    steady[1:, 1:] += (method == "plates") * n / h * Ef * ts**3 / 12 * 2 / b * means(curvatures, curvatures)
    axial = np.pad(h / (n * t) * 2 * b**3 * means(pressures, shapes), (1, 0))
    waves = np.pi * np.arange(1, 40_001, 2)
    each = np.linalg.inv(steady + (waves / h)[:, None, None] ** 2 * axial)[:, 0, 0] - 1 / steady[0, 0]
    flexibility = h / steady[0, 0] + np.sum(8 * h / waves**2 * each)
    assert xl.KH_BEARING(*bearing, P, None, Ef, 0, method) == approx(1 / flexibility, rel=1e-5)
