"""AASHTO LRFD 14.7.6, Method A, for steel-reinforced bearings."""

from . import aashto, common
from . import quantities as q
from .model import Check, Curve, Given, Input, Template, Value

TEMPLATE = Template(
    name="aashto-a",
    title="Steel-reinforced bridge bearing: AASHTO Method A",
    edition=f"{aashto.EDITION}, 14.7.6",
    compared_with="No published calculation. The standard's text was not at hand: the rules are second-hand.",
    input_groups={
        "The bearing": aashto.BEARING,
        "Materials": (
            Input(
                "G", "Shear modulus of the rubber: the lowest of its specified range", q.RUBBER, (0.9, 0.13)
            ),
            Input("G_tol", "Further tolerance on G, as a fraction", default=0.0, domain="fraction"),
            aashto.BULK_MODULUS,
            *aashto.STEEL,
        ),
        "Service loads and movements": (
            *aashto.LOADS,
            Input("shear_prevented", "Is shear deformation prevented?", default="no", choices=common.YES_NO),
        ),
    },
    limits=(
        Input("method_limit", "Limit on S²/n for Method A", default=22.0),
        Input("k_stress", "Limit on stress over G S", default=1.25),
        Input("sigma_limit", "Limit on stress", q.STRESS, default=Given(1.25, "us")),
        Input("k_fixed", "Factor on both when shear is prevented", default=1.1),
        Input("strain_limit", "Limit on the compression strain of a layer", default=0.09),
        Input("k_height", "Least side over height, rectangle", default=3.0),
        Input("k_height_circle", "Least diameter over height, circle", default=4.0),
        *aashto.limits(highest_G=0.250),
    ),
    constants=(common.F_UNIT,),
    value_groups={
        "Geometry and stresses": aashto.GEOMETRY,
        "Compression and shims": (
            Value(
                "bonus",
                "Factor on the stress limits",
                'IF(shear_prevented="yes",k_fixed,1)',
                q.NUMBER,
                "14.7.6.3.2",
            ),
            aashto.MODULUS,
            Value(
                "eps_layer", "Compression strain of a layer", "sigma_total/E_c", q.FINE_RATIO, "14.7.6.3.3"
            ),
            *aashto.SHIMS,
        ),
    },
    ranges=aashto.RANGES,
    warnings=aashto.WARNINGS,
    checks=(
        Check(
            "method",
            "Method A applies",
            "S^2/n",
            "method_limit",
            q.NUMBER,
            "14.7.6.1",
            "second-hand",
            "Increase n or h_ri, or use Method B.",
            strict=True,
        ),
        *aashto.detailing_checks(("14.7.6.1", "14.7.6.2", "14.7.6.3.4"), "second-hand", "recalled"),
        Check(
            "stress_GS",
            "Stress, by shape factor",
            "sigma_total",
            "bonus*k_stress*G_min*S",
            q.STRESS,
            "14.7.6.3.2",
            "second-hand",
            "Increase L or W, or reduce h_ri.",
        ),
        Check(
            "stress",
            "Stress, absolute",
            "sigma_total",
            "bonus*sigma_limit",
            q.STRESS,
            "14.7.6.3.2",
            "second-hand",
            "Increase L or W.",
        ),
        Check(
            "deflection",
            "Layer deflection",
            "eps_layer",
            "strain_limit",
            q.FINE_RATIO,
            "14.7.6.3.3",
            "second-hand",
            "Increase L or W, or reduce h_ri.",
        ),
        Check(
            "stability",
            "Stability, rectangle",
            "height",
            "MIN(L,W_b)/k_height",
            q.LENGTH,
            "14.7.6.3.6",
            "second-hand",
            "Increase the shorter of L and W, or reduce n.",
            when='shape<>"circle"',
        ),
        Check(
            "stability_circle",
            "Stability, circle",
            "height",
            "L/k_height_circle",
            q.LENGTH,
            "14.7.6.3.6",
            "recalled",
            "Increase L, or reduce n.",
            when='shape="circle"',
        ),
        *aashto.SHIM_CHECKS,
    ),
    not_checked=(
        "rotation, which Method A takes to be small",
        "the least load during construction, unless it has a row of its own",
        "anchorages, sliders and external plates",
        "earthquake",
        "the rubber's grade for low temperature",
        "the seat and the girder",
    ),
    curve=Curve(
        "Allowed stress against layer thickness",
        "h_ri",
        q.FINE_LENGTH,
        "h_ri*(0.5+1.5*share)",
        "Stress",
        q.STRESS,
        (("Allowed", "bonus*MIN(sigma_limit,k_stress*G_min*S*h_ri/curve_x)"), ("Applied", "sigma_total")),
    ),
    sizing=aashto.SIZING,
)
