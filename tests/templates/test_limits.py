"""Each check passes just inside its limit and fails just outside, where a separate calculation puts it."""

import pytest
from scipy.optimize import brentq

from support.hand_checks import utilisations
from support.running import calculate, example_inputs
from xlbearing.templates import TEMPLATES
from xlbearing.workbooks.cases import convert

CIRCLE = {"shape": "circle", "W": None, "L": 420}
FIXED = {"anchored": "yes"}
LIGHT = {"P_dead": 100, "P_live": 50}
TALL = FIXED | {"n": 12, "P_live": 0, "h_s": 6}
FITS = FIXED | {"coefficients": "commentary"}
GIVEN = {"S_M1": None, "d_given": 250, "T_least": None}

# For each check: changes that keep the other checks passing, the input to vary, and its bracket.
LIMITS = {
    "mechanics": {
        "buckling": ({"shape": "rectangle", "dim_2": 400}, "P", 100, 9000),
        "buckling_plates": ({"dim_2": 150, "t_s": 2, "f_y": 500}, "P", 100, 9000),
        "shim": ({"dim_2": 60}, "f_y", 45, 500),
    },
    "aashto-a": {
        "method": ({"L": 450, "n": 5}, "h_ri", 9, 20),
        "cover": ({}, "h_cover", 5, 12),
        "G_low": (LIGHT, "G", 0.4, 1),
        "G_high": ({}, "G", 1, 2),
        "shear": ({"delta_cy_2": -9}, "delta_st", 1, 50),
        "stress_GS": ({"G": 0.7, "shear_prevented": "yes"}, "P_dead", 100, 2000),
        "stress": ({"G": 1.4}, "P_dead", 100, 2000),
        "deflection": ({"strain_limit": 0.03}, "P_dead", 100, 2000),
        "stability": ({}, "h_s", 2, 12),
        "stability_circle": (CIRCLE, "h_s", 2, 12),
        "shim_service": ({}, "f_y", 45, 300),
        "shim_fatigue": ({}, "dF_TH", 5, 200),
        "shim_minimum": ({}, "h_s", 1, 3),
    },
    "aashto-b": {
        "cover": ({}, "h_cover", 6, 12),
        "G_low": ({}, "G", 0.4, 1),
        "G_high": ({}, "G", 1, 2),
        "shear": (FIXED | {"delta_cy": -4}, "delta_st", 1, 50),
        "strain": (FITS, "theta_st", -0.1, 0),
        "strain_2": (FITS | {"theta_cy_2": 0.001, "delta_st_2": 5}, "theta_st_2", 0, 0.1),
        "axial": (FITS | {"gamma_a_limit": 1.5}, "P_dead", 100, 2000),
        "axial_2": (FITS | {"gamma_a_limit": 1.5, "L": 450, "W": 300}, "P_dead", 100, 2000),
        "stability": (TALL, "P_dead", 100, 3000),
        "stability_2": (TALL | {"L": 450, "W": 300, "n": 20, "sway": "no"}, "P_dead", 100, 3000),
        "strain_circle": (FIXED | CIRCLE | {"theta_st_2": 0.02}, "theta_st", 0, 0.1),
        "hydrostatic": (LIGHT | FIXED | {"end_plates": "yes"}, "theta_st", 0.001, 0.05),
        "shim_service": ({}, "f_y", 45, 300),
        "shim_fatigue": ({}, "dF_TH", 5, 200),
        "shim_minimum": ({}, "h_s", 1, 3),
        "deflection": ({"live_limit": 1}, "P_live", 10, 900),
        "restraint": ({"P_live": 0}, "theta_st", 0.001, 0.1),
        "slip": ({"h_cover": 5}, "P_dead", 100, 450),
    },
    "en1337-3": {
        "strain": (
            FIXED | {"t_outer": 10, "K_L": 1.5, "gamma_m": 1.1, "alpha_b": 0.001, "t_i": 10},
            "F_z",
            600,
            3000,
        ),
        "shear": ({}, "v_b", 0, 100),
        "plate": ({"hole": 30, "n_holes": 2}, "t_s", 2, 9),
        "plate_minimum": ({"F_z": 700}, "t_s", 1.5, 3),
        "rotation": ({"shape": "circle", "a": 400, "b": None, "v_b": 0}, "alpha_a", 0, 0.1),
        "buckling": ({"a": 400, "b": 300}, "F_z", 700, 3000),
        "sliding": ({}, "H_a", -500, 0),
        "permanent": ({}, "F_z_perm", 100, 600),
    },
    "isolator": {
        "period": ({}, "T_least", 1, 4),
        "shear": ({"damping": 0.35}, "S_M1", 0.3, 1.1),
        "strain": ({"shape": "rectangle", "dim_2": 650}, "alpha", 0, 0.05),
        "buckling": ({"SF_buckling": 6}, "P_max", 2400, 9000),
        "buckling_plates": ({"SF_plates": 4}, "P_max", 2400, 9000),
        "sway_low": (GIVEN | {"n": 30, "W": 500, "P_max": 600, "P_min": 100}, "d_given", 100, 600),
        "sway_high": (GIVEN, "P_max", 7000, 13000),
        "displaced": ({"SF_displaced": 3}, "P_max", 2400, 9000),
        "shim": ({"damping": 0.07}, "t_s", 0.3, 5),
        "tension": ({}, "P_min", -2000, -1),
        "roll_out_lower": (
            {
                "connection": "dowelled",
                "n": 30,
                "dim_1": 650,
                "T_least": None,
                "S_M1": 0.62,
                "P_max": 2400,
                "t": 6,
            },
            "P_min",
            10,
            2400,
        ),
        "roll_out_upper": (GIVEN | {"connection": "dowelled"}, "P_min", 10, 600),
    },
    "fiber": {
        "fiber": ({"shape": "strip", "dim_2": 1000, "nu_f": 0.2}, "f_f", 50, 1500),
        "shear": ({}, "d", 100, 300),
        "strain": ({"dim_2": 60}, "alpha", 0, 0.1),
        "buckling": ({"shape": "rectangle", "dim_2": 450, "d": 50}, "P", 500, 9000),
        "displaced": ({"SF_displaced": 2}, "P", 500, 9000),
        "vertical": ({}, "ratio_least", 100, 5000),
    },
    "composite": {
        "buckling": ({"loss_limit": 0.9, "shape": "rectangle", "dim_2": 400, "t_s_lower": 5}, "P", 100, 9000),
        "buckling_plates": ({"loss_limit": 0.9, "dim_2_lower": 200, "t_s_lower": 2}, "P", 100, 9000),
        "stiffness": ({"lower": "column", "loss_limit": 0.1}, "P", 100, 4000),
    },
}
CASES = [(name, check.symbol) for name, template in TEMPLATES.items() for check in template.checks]


@pytest.mark.parametrize(("name", "check"), CASES)
def test_passes_just_inside_and_fails_just_outside_in_both_systems(name, check):
    changes, driver, low, high = LIMITS[name][check]

    def inputs(value):
        return example_inputs(name, **changes | {driver: value})

    limit = brentq(lambda value: utilisations(name, inputs(value))[check] - 1, low, high, xtol=1e-13)
    sides = [inputs(limit * factor) for factor in (1 - 1e-6, 1 + 1e-6)]
    sides.sort(key=lambda side: utilisations(name, side)[check])
    for side, verdict in zip(sides, ("pass", "fail"), strict=True):
        expected = utilisations(name, side)
        for units in ("si", "us"):
            result = calculate(name, convert(TEMPLATES[name], side, "si", units), units)
            used = {c.symbol: u for c in TEMPLATES[name].checks if (u := result[f"U_{c.symbol}"]) != "n/a"}
            assert used == pytest.approx(expected, rel=1e-8), result.errors
            assert (result.verdict, result.governing) == (verdict, check), used


def test_exactly_on_a_limit_passes_unless_the_rule_is_strict():
    assert (
        calculate("aashto-b", example_inputs("aashto-b", h_ri=12, h_cover=8.4, h_s=1.5875)).verdict == "pass"
    )
    on_limit = example_inputs("aashto-a", method_limit=7.5**2 / 4)
    assert (calculate("aashto-a", on_limit)["U_method"], calculate("aashto-a", on_limit).verdict) == (
        1,
        "fail",
    )
