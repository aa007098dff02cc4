"""What must hold for every template, tried on seeded random bearings."""

from functools import cache

import numpy as np
import pytest

from support.running import calculate_all, example_inputs
from xlbearing.templates import TEMPLATES

every_template = pytest.mark.parametrize("name", TEMPLATES)

_AASHTO = {
    "shape": ["rectangle", "rectangle", "circle"],
    "edition": ["9th", "10th"],
    "h_cover": [7, 7, 7, 5, 0],
    "n": [1, 3, 4, 5],
    "hole": [None, None, 30],
    "anchored": ["no", "yes"],
    "end_plates": ["no", "no", "yes"],
    "G": [0.9, 1.0, None],
    "hardness": [60],
    "delta_st": [15, 15, 0],
    "delta_st_2": [0, 0, -4],
    "delta_cy": [0, 0, 2],
    "delta_cy_2": [0, 0, 1],
}
_PLANS = {"shape": ["circle", "circle", "circle", "rectangle"], "dim_2": [None, 60, 350, 500]}
# The values that an input is drawn from, beyond the example's. Sizes and loads are then scattered.
CHOICES = {
    "mechanics": _PLANS | {"M": [0, 60_000, -200_000], "P": [2500, 4000]},
    "aashto-a": _AASHTO
    | {
        "shear_prevented": ["no", "yes"],
        "slider": ["no", "yes"],
        "G_upper": [None, 1.3],
        "P_live": [50, 250],
    },
    "aashto-b": _AASHTO
    | {"theta_st_2": [0, -0.007], "theta_cy_2": [0, 0.001], "sway": ["yes", "no"], "sway_2": [None, "yes"]}
    | {"theta_st": [0.008, 0.008, 0.025], "coefficients": ["simple", "simple", "commentary"]},
    "en1337-3": {
        "shape": ["rectangle", "circle"],
        "a": [300, 400],
        "hole": [None, 30],
        "alpha_b": [0, -0.002],
        "F_z_perm": [330, 600],
        "K_f": [0.2, 0.6],
        "anchored": ["no", "no", "yes"],
    },
    "isolator": _PLANS
    | {"dim_2": [None, None, 40, 700], "connection": ["bolted", "dowelled"], "P_min": [-300, 600, 2000]}
    | {"d_service": [0, 30], "alpha": [0, 0.004], "S_M1": [0.4, 0.4, None], "P_max": [2600, 3400, 5000]},
    "isolation-system": {"shape": ["circle", "circle", "square"], "d_lead": [150, 150, None]}
    | {"damping": [0.03, 0.1], "connection": ["bolted", "dowelled"], "P_min": [-300, 600, 2000]}
    | {"d_service": [0, 30], "alpha": [0, 0.004], "S_M1": [0.5, 0.5, None], "P_max": [2900, 3400, 6000]}
    | {"b_plan": [None, 20_000], "K_other_lower": [None, 5], "K_other_upper": [None, 6]},
    "fiber": _PLANS | {"nu_f": [0, 0.2]},
    "composite": _PLANS | {"lower": ["bearing", "column"], "dim_2_lower": [None, 70], "P": [800, 1500]},
}
UNSCATTERED = {"n", "n_lower", "n_holes", "G", "hardness", "h_cover", "lambda_min", "lambda_max", "damping"}
UNSCATTERED |= {"count", "lambda_lead_min", "lambda_lead_max"}
MOVEMENTS = {"d", "d_given", "d_service", "v_a", "v_b", "M", "alpha", "alpha_a", "alpha_b"}
MOVEMENTS |= {f"{what}_{kind}{i}" for what in ("delta", "theta") for kind in ("st", "cy") for i in ("", "_2")}
STRENGTHS = {"f_y", "dF_TH", "f_f", "E_s", "t_s", "t_s_lower", "h_s", "t_f"}
SHIMS = {"t_s", "t_s_lower", "h_s", "t_f"}
COLUMN_CHECKS = {"buckling", "buckling_plates", "buckling_rest", "displaced", "stiffness"}
# A thinner shim does help where it is the height that counts: Method A's slenderness, and roll-out.
HELPED_BY_LESS_HEIGHT = {
    "aashto-a": {"stability", "stability_circle"},
    "isolator": {"roll_out_lower", "roll_out_upper"},
    "isolation-system": {"roll_out_lower", "roll_out_upper"},
}


@cache
def bearings(name):
    """Valid ones, with their results."""
    random, template, drawn = np.random.default_rng(11), TEMPLATES[name], []
    limits = {item.symbol for item in template.limits}
    for _ in range(30 if name in ("mechanics", "fiber", "composite", "isolation-system") else 90):
        inputs = example_inputs(
            name, **{s: among[random.integers(len(among))] for s, among in CHOICES[name].items()}
        )
        if name == "isolator" and not inputs["S_M1"]:
            inputs["d_given"] = 260.0
        if name == "isolation-system" and not inputs["S_M1"]:
            inputs |= [{"d_given": 260.0}, {"S_D1": 0.5, "K_sub": 400.0}][random.integers(2)]
        if inputs.get("b_plan"):
            inputs |= {"d_plan": 60_000.0, "e_plan": 4000.0, "y_plan": 30_000.0}
        for symbol, value in inputs.items():
            if isinstance(value, float) and symbol not in UNSCATTERED | limits:
                inputs[symbol] = value * random.uniform(0.85, 1.15)
        drawn.append(inputs)
    return [result for result in calculate_all(name, drawn) if result.verdict != "error"]


def height(result, shim):
    """A thinner shim makes a shorter column, which may raise a buckling load by no larger a share."""
    return result["h_lower" if shim.endswith("lower") else "h" if "h" in result.columns else "height"]


def failures(result):
    return {s[2:] for s in result.columns if s[:2] == "U_" and isinstance(result[s], float) and result[s] > 1}


@every_template
def test_more_movement_thinner_shims_or_weaker_steel_never_help(name):
    """Not only the verdict: the utilisation must not fall, so that no nearby bearing could change sides."""
    assert {result.verdict for result in bearings(name)} == {"pass", "fail"}
    pairs = [
        (before, symbol, before.case.inputs | {symbol: value * (1.3 if symbol in MOVEMENTS else 0.75)})
        for before in bearings(name)[:40]
        for symbol, value in before.case.inputs.items()
        if value and symbol in MOVEMENTS | STRENGTHS
    ]
    afters = calculate_all(name, [inputs for *_, inputs in pairs])
    for (before, symbol, _), after in zip(pairs, afters, strict=True):
        excused = HELPED_BY_LESS_HEIGHT.get(name, set()) if symbol in SHIMS else set()
        if failures(before) - excused:
            assert after.verdict != "pass", (symbol, before.case.inputs)
        if after.verdict != "error" and before.governing not in excused:
            slack = 1e-9
            if symbol in SHIMS and before.governing in COLUMN_CHECKS:
                slack = 1 - height(after, symbol) / height(before, symbol)
            assert after.utilisation >= before.utilisation * (1 - slack), (
                symbol,
                before.governing,
                before.case.inputs,
            )


def other_values(item, value):
    if item.choices:
        return [choice for choice in item.choices if choice != value]
    if item.domain == "count":
        return [(value or 1) + 1]
    return [0.3 * value, 0.97 * value, 3 * value] if value else [0.02, 0.3, 40.0]


@every_template
def test_every_input_changes_some_result(name):
    template = TEMPLATES[name]
    outputs = [*template.values, *(f"U_{check.symbol}" for check in template.checks)]
    idle = dict(template.inputs)
    if name == "aashto-a":
        del idle["K"]  # it serves the sheet's column Exact, which a schedule lacks
    idle.pop("system", None)  # it only gathers rows
    for before in bearings(name):
        trials = [(s, value) for s, item in idle.items() for value in other_values(item, before[s])]
        afters = (
            calculate_all(name, [before.case.inputs | {s: value} for s, value in trials]) if trials else []
        )
        for (symbol, _), after in zip(trials, afters, strict=True):
            if after.verdict != "error" and any(after[output] != before[output] for output in outputs):
                idle.pop(symbol, None)
    assert not idle
