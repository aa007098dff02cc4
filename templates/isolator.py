"""A steel-laminated seismic isolator without a lead core, after ASCE 7 chapter 17 and EN 15129."""

from itertools import pairwise

from . import common
from . import quantities as q
from .model import Check, Condition, Constant, Curve, Dimension, Given, Input, Sizing, Template, Value

_ASCE, _EN, _ITALY = "ASCE 7 ch. 17", "EN 15129 8.2.3", "NTC 2018"
_LAYER = "shape,a_min,dim_across,t,G_min"
_SPECTRUM, _DOWELLED = "S_M1>0", 'connection="dowelled"'
_HOLE = 'AND(shape="circle",dim_2>0)'

_B_M = ((0.02, 0.8), (0.05, 1.0), (0.1, 1.2), (0.2, 1.5), (0.3, 1.7), (0.4, 1.9), (0.5, 2.0))
_INTERPOLATED = "".join(
    f"+{high - low:.2g}*MEDIAN(0,1,(damping-{start})/{end - start:.2g})"
    for (start, low), (end, high) in pairwise(_B_M)
)


def _overlap(d: str) -> str:
    """A rectangle overlaps least on a skew path: the least of 0°, 15°, 30° and 45° from its short side."""
    paths = ((0.9659, 0.2588), (0.866, 0.5), (0.7071, 0.7071))
    skew = ",".join(f"(1-{c}*{d}/a_min)*(1-{s}*{d}/a_max)" for c, s in paths)
    return f'IF(shape="circle",{common.least_overlap(d)},MIN(1-{d}/a_min,{skew}))'


def _bound(i: str, word: str) -> tuple[Value, ...]:
    return (
        Value(f"G_{i}", f"Shear modulus, {word} bound", f"lambda_{i}*G", q.RUBBER),
        Value(
            f"k_{i}",
            "Horizontal stiffness; exact: under P_max",
            f"G_{i}*A_b/t_r/F_unit",
            q.STIFFNESS,
            beside=f'IF(P_max<P_haringx,KH_BEARING(shape,a_min,dim_across,t,G_{i},n,t_s,F_unit*P_max,K)/F_unit,"n/a")',
        ),
        Value(f"T_M_{word}", "Effective period", f"2*PI()*SQRT(W/(k_{i}*g_0))", q.TIME, _ASCE),
        Value(
            f"D_M_{word}",
            "Maximum displacement",
            f"g_0*S_M1*T_M_{word}/(4*PI()^2*B_M)",
            q.LENGTH,
            _ASCE,
            when=_SPECTRUM,
        ),
        Value(
            f"d_{word}",
            "Total design displacement",
            f"IF({_SPECTRUM},k_seismic*k_torsion*D_M_{word}+d_service,d_given)",
            q.LENGTH,
            _ASCE,
        ),
    )


def _roll_out(i: str, word: str) -> Check:
    return Check(
        f"roll_out_{word}",
        f"Roll-out, {word} bound",
        f"SF_roll_out*d_{word}",
        f"P_min*a_min/(P_min+k_{i}*h)",
        q.LENGTH,
        "statics",
        "recalled",
        "Increase dim_1, or bolt the bearing.",
        when=_DOWELLED,
    )


TEMPLATE = Template(
    name="isolator",
    title="Steel-laminated seismic isolator",
    edition="ASCE 7 chapter 17, EN 15129 8.2.3 (editions unconfirmed) and NTC 2018; not for lead cores",
    compared_with="No published design. The standards' text was not at hand: their rules are second-hand.",
    input_groups={
        "The bearing": (
            *common.bearing_inputs(("circle", "rectangle", "square"), (750, 30)),
            common.SHIM_THICKNESS,
            Input(
                "connection",
                "Connection; a recessed bearing counts as dowelled",
                default="bolted",
                choices=("bolted", "dowelled"),
            ),
        ),
        "Materials": (
            Input("lambda_min", "Lower-bound property factor on G, from tests", example=0.85),
            Input("lambda_max", "Upper-bound property factor on G, from tests", example=1.3),
            common.BULK_MODULUS,
            Input("f_y", "Yield stress of the shims", q.STEEL, (355, 50)),
            common.SHIM_MODULUS,
        ),
        "Loads and earthquake": (
            Input("W", "Seismic weight carried by this isolator", q.LOAD, (2400, 540)),
            Input("P_max", "Largest vertical load, with the earthquake", q.LOAD, (3400, 760)),
            Input(
                "P_min",
                "Least vertical load, with the earthquake; negative for tension",
                q.LOAD,
                (600, 135),
                domain="signed",
            ),
            Input(
                "S_M1",
                "Spectral acceleration at 1 s; blank if d_given is used",
                q.SPECTRAL,
                0.5,
                optional=True,
            ),
            Input(
                "damping",
                "Effective damping, as a fraction; needed with S_M1",
                example=0.15,
                domain="fraction",
                optional=True,
            ),
            Input(
                "d_given",
                "Total design displacement, d_service included; instead of S_M1",
                q.MOVEMENT,
                optional=True,
            ),
            Input(
                "d_service",
                "Displacement without the earthquake",
                q.MOVEMENT,
                default=0.0,
                domain="non-negative",
            ),
            Input("alpha", "Rotation", q.ANGLE, default=0.0, domain="any"),
            Input("T_least", "Shortest period that the design accepts, or blank", q.TIME, 1.5, optional=True),
        ),
    },
    limits=(
        Input("k_torsion", "Total over maximum displacement, D_TM / D_M", default=1.15),
        Input(
            "k_seismic",
            "Factor on the seismic displacement; in Europe 1.2 for buildings, 1.5 for bridges",
            default=1.0,
            since=2,
        ),
        Input("damping_limit", "Most damping for the static procedure", default=0.3, since=2),
        Input("T_limit", "Longest period for the static procedure", q.TIME, default=5.0, since=2),
        Input(
            "restoring_least", "Least gain in force from D / 2 to D, over W", q.RATIO, default=0.025, since=2
        ),
        Input("alpha_min", "Least rotation to design for", q.ANGLE, default=0.003),
        Input("K_L", "Load factor on strain", default=1.0),
        Input("gamma_m", "Partial factor", default=1.0),
        Input("eps_limit", "Limit on the total strain", default=7.0),
        Input("eps_q_limit", "Limit on the strain from displacement", default=2.5),
        Input("eps_service_limit", "Limit on the strain from d_service", default=1.0, since=2),
        Input("lambda_circle", "Buckling coefficient, circle", default=1.1),
        Input("lambda_rectangle", "Buckling coefficient, rectangle", default=1.3),
        common.BUCKLING_FACTOR,
        common.PLATES_FACTOR,
        Input("delta_limit", "Limit on displacement over size at low load", default=0.7),
        Input("k_delta", "Factor on displacement over size at high load", default=0.7),
        Input(
            "overlap_floor",
            "Least share of the buckling load that remains",
            default=0.2,
            domain="fraction",
        ),
        Input("SF_displaced", "Factor of safety against buckling when displaced", default=1.0),
        Input("cavitation", "Tensile stress at cavitation, over G", default=3.0),
        Input("k_tension", "Limit on tensile stress over G", default=2.0, since=2),
        Input(
            "tension_cap",
            "Limit on tensile stress in any case (Italy)",
            q.STRESS,
            default=Given(1, "si"),
            since=2,
        ),
        Input("K_p", "Stress correction factor for the shims", default=1.3, since=2),
        Input("t_s_min", "Thinnest shim allowed", q.FINE_LENGTH, default=Given(2, "si"), since=2),
        Input("SF_roll_out", "Factor of safety against roll-out", default=1.5, since=2),
    ),
    constants=(
        common.F_UNIT,
        Constant("g_0", "Acceleration of gravity, mm/s² or in/s²", 9806.65, 9806.65 / 25.4),
    ),
    value_groups={
        "Geometry": (
            *common.geometry_values("t_s"),
            common.RING_DIP,
            Value(
                "a_min", "Diameter, or shorter side", 'IF(shape="rectangle",MIN(dim_1,dim_2),dim_1)', q.LENGTH
            ),
            Value(
                "a_max", "Diameter, or longer side", 'IF(shape="rectangle",MAX(dim_1,dim_2),dim_1)', q.LENGTH
            ),
            Value("dim_across", "Hole, or longer side", 'IF(shape="circle",dim_2+0,a_max)', q.LENGTH),
            Value("sigma", "Mean pressure under P_max", "F_unit*P_max/A_b", q.STRESS),
            Value(
                "B_M",
                "Damping coefficient, interpolated",
                f"{_B_M[0][1]}{_INTERPOLATED}",
                q.RATIO,
                _ASCE,
                when=_SPECTRUM,
            ),
        ),
        "Lower bound": _bound("min", "lower"),
        "Upper bound": _bound("max", "upper"),
        "Strains, at the lower bound": (
            Value("overlap", "Overlap at d_lower, on the worst path", _overlap("d_lower")),
            Value(
                "E_c",
                "Compression modulus",
                "3*G_min*(1+2*S^2)",
                q.STRESS,
                _EN,
                beside=f"EC_STEEL({_LAYER},K)",
            ),
            Value(
                "eps_c",
                "From load, on the overlap; exact if there is a hole",
                f"IF({_HOLE},GAMMA_C({_LAYER},K)/EC_STEEL({_LAYER},K),6*S/E_c)*sigma/overlap",
                clause=_EN,
                beside=f"GAMMA_C({_LAYER},K)*sigma/(overlap*E_c_exact)",
            ),
            Value("eps_q", "From displacement", "d_lower/t_r", clause=_EN),
            Value(
                "eps_alpha",
                "From rotation; a rectangle also takes the least about its other axis",
                '(a_max^2*MAX(ABS(alpha),alpha_min)+IF(shape="circle",0,a_min^2*alpha_min))/(2*n*t^2)',
                clause=_EN,
            ),
            Value("eps_total", "Total", "K_L*(eps_c+eps_q+eps_alpha)", clause=_EN),
        ),
        "Stability": (
            Value("overlap_service", "Overlap at d_service", _overlap("d_service")),
            Value(
                "P_haringx",
                "Buckling load at rest, with rigid shims: an upper estimate",
                f"PCR({_LAYER},n,t_s,K)/F_unit",
                q.FORCE,
                "Haringx",
            ),
            Value(
                "P_cr_plates",
                "Buckling load at rest, with shims that bend",
                f"PCR({_LAYER},n,t_s,{common.PLATES})/F_unit",
                q.FORCE,
                "laminate column",
            ),
            Value(
                "P_cr_rest",
                "Buckling load that displacement reduces",
                f"IF({_HOLE},P_cr_plates,P_haringx)",
                q.FORCE,
            ),
            Value(
                "P_cr",
                "Buckling load",
                'IF(shape="circle",lambda_circle,lambda_rectangle)*G_min*overlap_service*A_b*a_min*S/t_r/F_unit',
                q.FORCE,
                _EN,
                beside="P_cr_plates*overlap_service",
            ),
            Value(
                "P_cr_displaced",
                "Buckling load at d_lower",
                "P_cr_rest*MAX(overlap,overlap_floor)",
                q.FORCE,
                "OpenSees",
            ),
        ),
        "Passed to the structure, and through the shims": (
            Value("F_h", "Largest horizontal force", "MAX(k_min*d_lower,k_max*d_upper)", q.FORCE),
            Value(
                "M_alpha",
                "Moment from alpha, about the stiffer axis, at the upper G",
                'IF(alpha=0,0,ABS(alpha)*KR_BEARING(shape,a_max,IF(shape="circle",dim_2,a_min),t,G_max,n,K)/F_unit)',
                q.MOMENT,
            ),
            Value("M_end", "Moment at each end", "(P_max*d_lower+F_h*h)/2+M_alpha", q.MOMENT, "statics"),
            Value(
                "sigma_shim",
                "Largest von Mises stress in a shim",
                f'SHIM_SIGMA_MAX({_LAYER},t_s,F_unit*P_max,F_unit*M_end,K,0.3,"mises")',
                q.STRESS,
            ),
        ),
    },
    ranges=(
        *common.plan_ranges(),
        Condition("(S_M1>0)<>(d_given>0)", "S_M1 or d_given is needed, but not both"),
        Condition("OR(S_M1=0,AND(damping>=0.02,damping<=0.5))", "damping must be from 0.02 to 0.5 with S_M1"),
        Condition("AND(lambda_min<=1,lambda_max>=1)", "lambda_min and lambda_max must lie either side of 1"),
        Condition(
            "OR(d_given=0,d_given>=d_service)", "d_given is the total, so it cannot be less than d_service"
        ),
        Condition("P_min<=P_max", "P_min must not exceed P_max"),
        Condition("W<=P_max", "W must not exceed P_max"),
        Condition('OR(connection="bolted",P_min>0)', "P_min must be compression for a dowelled bearing"),
        Condition("MAX(d_lower,d_service)<a_min", "dim_1 is too small: the displaced ends do not overlap"),
    ),
    warnings=(
        common.THIN_LAYER,
        common.plausible_pressure("sigma"),
        Condition("T_M_lower>=1.5", "T_M_lower is below 1.5 s, which hardly isolates"),
        common.LARGE_HOLE,
        Condition("P_min<=W", "P_min is above W, so it may not be the least load"),
        Condition("OR(S_M1>0,damping=0)", "damping is ignored with d_given"),
        Condition("OR(S_M1>0,k_seismic=1)", "k_seismic is ignored with d_given, which is already the total"),
    ),
    checks=(
        Check(
            "period",
            "Period, upper bound",
            "T_least",
            "T_M_upper",
            q.TIME,
            "design aim",
            "user's limit",
            "Increase n or t, or reduce dim_1 or G.",
            when="T_least>0",
            detailing=True,
        ),
        Check(
            "shear",
            "Strain from displacement",
            "eps_q",
            "eps_q_limit",
            q.RATIO,
            _EN,
            "second-hand",
            "Increase n or t.",
        ),
        Check(
            "shear_service",
            "Strain from service displacement",
            "d_service/t_r",
            "eps_service_limit",
            q.RATIO,
            _EN,
            "second-hand",
            "Increase n or t.",
        ),
        Check(
            "strain",
            "Total strain",
            "eps_total",
            "eps_limit/gamma_m",
            q.RATIO,
            _EN,
            "second-hand",
            "Increase dim_1 if load dominates; otherwise increase n.",
        ),
        Check(
            "buckling",
            "Buckling at rest",
            "SF_buckling*P_max",
            "P_cr",
            q.FORCE,
            _EN,
            "second-hand",
            "Increase dim_1, or reduce t or n.",
            strict=True,
        ),
        common.plates_check("P_max"),
        Check(
            "sway_low",
            "Displacement at low load",
            "d_lower/a_min",
            "delta_limit",
            q.RATIO,
            _EN,
            "second-hand",
            "Increase dim_1.",
            # More load must not excuse a displacement that low load forbids.
            when="OR(P_max<P_cr/4,d_lower/a_min>delta_limit)",
        ),
        Check(
            "sway_high",
            "Displacement at high load",
            "k_delta*d_lower/a_min+2*P_max/P_cr",
            "1",
            q.RATIO,
            _EN,
            "second-hand",
            "Increase dim_1, or reduce t.",
            when="P_max>=P_cr/4",
        ),
        Check(
            "displaced",
            "Buckling when displaced",
            "SF_displaced*P_max",
            "P_cr_displaced",
            q.FORCE,
            "OpenSees",
            "second-hand",
            "Increase dim_1, or reduce t.",
        ),
        Check(
            "shim",
            "Shim stress",
            "sigma_shim",
            "f_y",
            q.STRESS,
            "Kelly, Konstantinidis",
            "mechanics",
            "Increase t_s, or reduce t.",
        ),
        Check(
            "tension",
            "Tension",
            "F_unit*ABS(P_min)/A_b",
            "MIN(k_tension*G_min,cavitation*G_min,tension_cap)",
            q.STRESS,
            _ITALY,
            "second-hand",
            "Increase dim_1, or reduce the uplift.",
            when="P_min<0",
        ),
        Check(
            "shim_code",
            "Shim stress, by the code's formula",
            "K_p*sigma/overlap*2*t/t_s",
            "f_y",
            q.STRESS,
            _ITALY,
            "second-hand",
            "Increase t_s, or reduce t.",
        ),
        Check(
            "shim_minimum",
            "Shim, least thickness",
            "t_s_min",
            "t_s",
            q.FINE_LENGTH,
            _ITALY,
            "second-hand",
            "Increase t_s.",
            detailing=True,
        ),
        Check(
            "damping_most",
            "Static procedure: damping",
            "damping",
            "damping_limit",
            q.RATIO,
            _ASCE,
            "second-hand",
            "Reduce damping, or find d_given by a dynamic analysis.",
            _SPECTRUM,
            detailing=True,
        ),
        Check(
            "period_most",
            "Static procedure: period",
            "T_M_lower",
            "T_limit",
            q.TIME,
            _ASCE,
            "recalled",
            "Increase dim_1 or G, or reduce n or t.",
            _SPECTRUM,
            detailing=True,
        ),
        Check(
            "restoring",
            "Restoring force",
            "restoring_least*W",
            "k_min*D_M_lower/2",
            q.FORCE,
            _ASCE,
            "second-hand",
            "Increase dim_1 or G, or reduce n or t.",
            _SPECTRUM,
            detailing=True,
        ),
        _roll_out("min", "lower"),
        _roll_out("max", "upper"),
    ),
    not_checked=(
        "the isolation system as a whole, and torsion beyond k_torsion",
        "the codes' other conditions for the static procedure",
        "lead cores",
        "wind, creep, ageing, fire and testing",
        "end plates, bolts and dowels",
    ),
    curves=(
        Curve(
            "Buckling load against displacement",
            "Displacement",
            q.LENGTH,
            "Load",
            q.FORCE,
            common.along(
                "share*a_min",
                {"Buckling load": f"P_cr_rest*MAX({_overlap('curve_x')},overlap_floor)"},
                ("d_lower", "P_max"),
            ),
        ),
    ),
    sizing=Sizing("A_b*h", (*common.ISOLATOR_DIMENSIONS, Dimension("t_s", (2, 5, 1), (0.125, 0.25, 0.0625)))),
)
