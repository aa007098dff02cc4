"""Declarations that several templates share."""

from .model import Check, Condition, Constant, Curve, Dimension, Given, Input, Value
from .quantities import (
    AREA,
    BULK,
    COUNT,
    FORCE,
    LAYER,
    LENGTH,
    NUMBER,
    PLAN,
    RUBBER,
    SHIM,
    STEEL_MODULUS,
    STIFFNESS,
)

YES_NO = ("yes", "no")
SOLID_SHAPES = ("rectangle", "square", "circle")
ALL_SHAPES = ("circle", "rectangle", "square", "strip")

COMPARED_WITH_MODELS = (
    "Independent numerical solutions, and a finite-element model of every layer. No measured buckling load."
)

F_UNIT = Constant("F_unit", "Stress × area in one unit of force", 1000, 1)
BULK_MODULUS = Input("K", "Bulk modulus of the rubber", BULK, default=Given(2000, "si"))
SHIM_THICKNESS = Input("t_s", "Thickness of one steel shim", SHIM, (3, 0.125))
BUCKLING_FACTOR = Input("SF_buckling", "Factor of safety against buckling at rest", default=2.0)
SHIM_MODULUS = Input(
    "E_s", "Young's modulus of the shims", STEEL_MODULUS, default=Given(200_000, "si"), since=2
)
PLATES_FACTOR = Input(
    "SF_plates", "Factor of safety against buckling with shims that bend", default=1.1, since=2
)

PLATES = 'K,E_s,0.3,"plates"'  # ends a call of PCR or KH_BEARING, for steel shims that bend

THIN_LAYER = Condition("S>=5", "S is below 5, where the pressure method underestimates stiffness")


def plausible_pressure(symbol: str, limit: str = "G") -> Condition:
    """Catches a load in the wrong unit. Real bearings carry from about 0.1 G to 60 G."""
    return Condition(
        f"AND({symbol}<=150*{limit},{symbol}>={limit}/20)", f"{symbol} is implausible: check the loads' unit"
    )


def bearing_inputs(shapes: tuple[str, ...], size: tuple[float, float] = (600, 24)) -> tuple[Input, ...]:
    """The plan and the layers, with the meanings that they have in the worksheet functions."""
    other = "Open hole of a circle (or blank), or other side of a rectangle"
    return (
        Input("shape", "Plan shape", example="circle", choices=shapes),
        Input("dim_1", "Bonded diameter, or side along the direction of sway", PLAN, size),
        Input(
            "dim_2", other + (", or length of a strip" if "strip" in shapes else ""), LENGTH, optional=True
        ),
        Input("t", "Thickness of one rubber layer", LAYER, (8, 0.3125)),
        Input("n", "Number of rubber layers", COUNT, 20, domain="count"),
        Input("G", "Shear modulus of the rubber", RUBBER, (0.6, 0.09)),
    )


def plan_ranges(suffix: str = "") -> tuple[Condition, ...]:
    shape, one, two = (name + suffix for name in ("shape", "dim_1", "dim_2"))
    return (
        Condition(f'OR({shape}<>"rectangle",{two}>0)', f"{two} is needed for a rectangle"),
        Condition(f'OR({shape}<>"strip",{two}>={one})', f"{two} must be the strip's length, at least {one}"),
        Condition(f'OR({shape}<>"circle",{two}<{one})', f"{two} is a hole, and must be smaller than {one}"),
        Condition(f'OR({shape}<>"square",{two}=0,{two}={one})', f"{two} must be blank for a square"),
    )


def geometry_values(shim: str) -> tuple[Value, ...]:
    return (
        Value("A_b", "Bonded area", "BONDED_AREA(shape,dim_1,dim_2)", AREA),
        Value("S", "Shape factor", "SHAPE_FACTOR(shape,dim_1,dim_2,t)", NUMBER),
        Value("t_r", "Total rubber thickness", "n*t", LENGTH),
        Value("h", "Height between the end plates", f"H_BEARING(t,n,{shim})", LENGTH),
    )


def plates_check(load: str, advice: str = "Increase dim_1 or t_s, or reduce t, n or the hole.") -> Check:
    """The codes' factor of 2 covers their rigid-plate formula. This load is a lower one, and needs less."""
    return Check(
        "buckling_plates",
        "Buckling, with shims that bend",
        f"SF_plates*{load}",
        "P_cr_plates",
        FORCE,
        "laminate column",
        "mechanics",
        advice,
        strict=True,
    )


def stiffness_curve(series: tuple[tuple[str, str], ...], up_to: str = "P_cr_1") -> Curve:
    """Up to just short of the buckling load, where the functions give an error."""
    return Curve(
        "Horizontal stiffness against load", "P", FORCE, f"0.999*share*{up_to}", "K_h", STIFFNESS, series
    )


ISOLATOR_DIMENSIONS = (
    Dimension("dim_1", (200, 1600, 50), (8, 64, 2)),
    Dimension("dim_2", (200, 1600, 50), (8, 64, 2), ("rectangle",)),
    Dimension("t", (4, 20, 2), (0.1875, 0.75, 0.0625)),
    Dimension("n", (4, 45, 1), (4, 45, 1)),
)
