"""What AASHTO LRFD Methods A and B have in common."""

from . import common
from . import quantities as q
from .model import Basis, Check, Condition, Dimension, Given, Input, Sizing, Value

EDITION = "AASHTO LRFD Bridge Design Specifications, 9th edition"

BEARING = (
    Input("shape", "Plan shape", example="rectangle", choices=common.SOLID_SHAPES),
    Input("L", "Side across the axis of rotation (along the bridge), or diameter", q.PLAN, (300, 12)),
    Input("W", "The other side; blank for a circle or a square", q.PLAN, (450, 18), optional=True),
    Input("h_ri", "Thickness of one internal rubber layer", q.LAYER, (12, 0.5)),
    Input(
        "h_cover",
        "Thickness of each of the two cover layers",
        q.FINE_LENGTH,
        (6, 0.25),
        domain="non-negative",
    ),
    Input("n", "Number of internal layers", q.COUNT, 4, domain="count"),
    Input("h_s", "Thickness of one steel shim", q.SHIM, (3, 0.125)),
)
STEEL = (
    Input("f_y", "Yield stress of the shims", q.STEEL, default=Given(36, "us")),
    Input("dF_TH", "Fatigue threshold of the shims", q.STEEL, default=Given(24, "us")),
)
LOADS = (
    Input("P_dead", "Static (dead) load", q.LOAD, (450, 100)),
    Input("P_live", "Cyclic (live) load", q.LOAD, (250, 55), domain="non-negative"),
    Input("delta_st", "Static shear displacement along L", q.MOVEMENT, (15, 0.6), domain="any"),
    Input("delta_cy", "Cyclic shear displacement along L", q.MOVEMENT, default=0.0, domain="any"),
    Input("delta_st_2", "Static shear displacement along W", q.MOVEMENT, default=0.0, domain="any"),
    Input("delta_cy_2", "Cyclic shear displacement along W", q.MOVEMENT, default=0.0, domain="any"),
)


def limits(highest_G: float) -> tuple[Input, ...]:
    return (
        Input("G_lowest", "Lowest shear modulus allowed", q.RUBBER, default=Given(0.080, "us")),
        Input("G_highest", "Highest shear modulus allowed", q.RUBBER, default=Given(highest_G, "us")),
        Input("cover_limit", "Limit on cover over internal layer thickness", default=0.7),
        Input("shear_limit", "Limit on shear displacement over rubber thickness", default=0.5),
        Input("k_service", "Shim factor, service", default=3.0),
        Input("k_fatigue", "Shim factor, fatigue", default=2.0),
        Input("h_s_min", "Thinnest shim allowed", q.FINE_LENGTH, default=Given(0.0625, "us")),
        Input("B_a", "Factor on 3 G S² in the compression modulus", default=1.6),
    )


GEOMETRY = (
    Value("W_b", "Side along the axis of rotation", 'IF(shape="rectangle",W,L)', q.LENGTH),
    Value("A_b", "Plan area", 'IF(shape="circle",PI()*L^2/4,L*W_b)', q.AREA),
    Value("S", "Shape factor", "L*W_b/(2*h_ri*(L+W_b))", q.NUMBER, "14.7.5.1"),
    Value("h_rt", "Total rubber thickness", "n*h_ri+2*h_cover", q.LENGTH),
    Value("height", "Overall height", "h_rt+IF(h_cover>0,n+1,n-1)*h_s", q.LENGTH),
    Value("G_min", "Lower bound of G", "G*(1-G_tol)", q.RUBBER, "14.7.5.2"),
    Value("sigma_st", "Static stress", "F_unit*P_dead/A_b", q.STRESS),
    Value("sigma_cy", "Cyclic stress", "F_unit*P_live/A_b", q.STRESS),
    Value("sigma_total", "Total stress", "sigma_st+sigma_cy", q.STRESS),
    Value(
        "delta_s",
        "Resultant shear displacement",
        "SQRT((ABS(delta_st)+ABS(delta_cy))^2+(ABS(delta_st_2)+ABS(delta_cy_2))^2)",
        q.LENGTH,
    ),
)

# The start of a worksheet function's arguments, for sway along L and along W.
LAYER = 'shape,L,IF(shape="circle",0,W_b),h_ri,G_min'
LAYER_2 = 'shape,W_b,IF(shape="circle",0,L),h_ri,G_min'

BULK_MODULUS = Input("K", "Bulk modulus of the rubber", q.BULK, default=Given(450, "us"))
MODULUS = Value(
    "E_c", "Compression modulus", "3*B_a*G_min*S^2", q.STRESS, "14.7.5.3.6", beside=f"EC_STEEL({LAYER},K)"
)
SHIMS = (
    Value(
        "h_s_service",
        "Shim needed for service; exact: for first yield",
        "k_service*h_ri*sigma_total/f_y",
        q.FINE_LENGTH,
        "14.7.5.3.5",
        beside=f"h_s*SHIM_SIGMA_MAX({LAYER},h_s,F_unit*(P_dead+P_live),0,K)/f_y",
    ),
    Value(
        "h_s_fatigue", "Shim needed for fatigue", "k_fatigue*h_ri*sigma_cy/dF_TH", q.FINE_LENGTH, "14.7.5.3.5"
    ),
)

RANGES = (
    Condition('OR(shape<>"rectangle",W>0)', "W is needed for a rectangle"),
    Condition('OR(shape<>"square",W=0,W=L)', "W must be blank for a square"),
)
WARNINGS = (
    Condition('OR(shape<>"circle",W=0,W=L)', "W is ignored for a circle"),
    common.THIN_LAYER,
    common.plausible_pressure("sigma_total"),
)

SHIM_CHECKS = (
    Check(
        "shim_service",
        "Shim, service",
        "h_s_service",
        "h_s",
        q.FINE_LENGTH,
        "14.7.5.3.5",
        "confirmed",
        "Increase h_s, or reduce h_ri.",
    ),
    Check(
        "shim_fatigue",
        "Shim, fatigue",
        "h_s_fatigue",
        "h_s",
        q.FINE_LENGTH,
        "14.7.5.3.5",
        "confirmed",
        "Increase h_s, or reduce h_ri.",
    ),
    Check(
        "shim_minimum",
        "Shim, least thickness",
        "h_s_min",
        "h_s",
        q.FINE_LENGTH,
        "14.7.5.3.5",
        "confirmed",
        "Increase h_s.",
    ),
)

SIZING = Sizing(
    "A_b*height",
    (
        Dimension("L", (150, 1000, 25), (6, 40, 1)),
        Dimension("W", (150, 1000, 25), (6, 40, 1), ("rectangle",)),
        Dimension("h_ri", (10, 20, 2), (0.375, 0.75, 0.125)),
        Dimension("h_cover", (6, 6, 1), (0.25, 0.25, 1)),
        Dimension("n", (1, 20, 1), (1, 20, 1)),
        Dimension("h_s", (2, 5, 1), (0.0625, 0.1875, 0.0625)),
    ),
)


def detailing_checks(clauses: tuple[str, str, str], basis: Basis, cover_basis: Basis) -> tuple[Check, ...]:
    """The limits on cover, G and shear, under each method's own clause numbers."""
    cover, modulus, shear = clauses
    return (
        Check(
            "cover",
            "Cover thickness",
            "h_cover",
            "cover_limit*h_ri",
            q.FINE_LENGTH,
            cover,
            cover_basis,
            "Reduce h_cover, or increase h_ri.",
        ),
        Check(
            "G_low", "Shear modulus, lower limit", "G_lowest", "G", q.RUBBER, modulus, basis, "Increase G."
        ),
        Check(
            "G_high", "Shear modulus, upper limit", "G", "G_highest", q.RUBBER, modulus, basis, "Reduce G."
        ),
        Check(
            "shear",
            "Shear deformation",
            "delta_s",
            "shear_limit*h_rt",
            q.LENGTH,
            shear,
            basis,
            "Increase n or h_ri.",
        ),
    )
