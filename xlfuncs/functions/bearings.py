"""One bearing"""

from typing import Annotated

import numpy as np

from ...core.arrays import Real
from ...core.bearing import rotational_stiffness, vertical_stiffness
from ...core.errors import require
from ..arguments import Choice
from ..declaration import worksheet_function
from .common import (
    Bulk,
    Dim1,
    Dim2,
    Layers,
    Load,
    Shape,
    Shear,
    Sheet,
    SheetModulus,
    SheetPoisson,
    Shim,
    Sway,
    Thickness,
    make_bearing,
    make_layer,
)

Method = Annotated[
    str,
    Choice(
        "haringx (plane sections; the default for rigid plates) or warping (the default once Ef is given).",
        ("haringx", "warping"),
    ),
]


def _warps(method: str | None, Ef: float | None) -> bool:
    return Ef is not None if method is None else method == "warping"


@worksheet_function(vectorised=True)
def PCR(
    shape: Shape,
    dim1: Dim1,
    dim2: Dim2 | None,
    t: Thickness,
    G: Shear,
    n: Layers,
    ts: Shim,
    K: Bulk | None = None,
    Ef: SheetModulus | None = None,
    nu_f: SheetPoisson = 0.0,
    method: Method | None = None,
) -> Real:
    """Buckling load in sway along dim1, with both ends held against rotation.

    Check a rectangle with its shorter side as dim1. The warping method has been compared with a
    layer-by-layer model for strips only.

    Example: PCR("circle", 600, , 10, 0.6, 20, 3, 2000)
    """
    return make_bearing(shape, dim1, dim2, t, G, n, ts, K, Ef, nu_f).buckling_load(_warps(method, Ef))


@worksheet_function(vectorised=True)
def PCR_DISPLACED(
    shape: Shape,
    dim1: Dim1,
    dim2: Dim2 | None,
    t: Thickness,
    G: Shear,
    n: Layers,
    ts: Shim,
    d: Sway,
    K: Bulk | None = None,
    Ef: SheetModulus | None = None,
    nu_f: SheetPoisson = 0.0,
    method: Method | None = None,
) -> Real:
    """Buckling load of a displaced bearing: PCR times the overlap ratio, taken as at least 0.2.

    The empirical rule of OpenSees and MASTODON. Once top and bottom no longer overlap it is refused.

    Example: PCR_DISPLACED("circle", 600, , 10, 0.6, 20, 3, 250, 2000)
    """
    bearing = make_bearing(shape, dim1, dim2, t, G, n, ts, K, Ef, nu_f)
    require(abs(d) < dim1, "d", d, "smaller than dim1")
    share: Real = np.maximum(bearing.layer.plan.overlap(d), 0.2)
    return bearing.buckling_load(_warps(method, Ef)) * share


@worksheet_function(vectorised=True)
def KV_BEARING(
    shape: Shape,
    dim1: Dim1,
    dim2: Dim2 | None,
    t: Thickness,
    G: Shear,
    n: Layers,
    K: Bulk | None = None,
    Ef: SheetModulus | None = None,
    tf: Sheet | None = None,
    nu_f: SheetPoisson = 0.0,
) -> Real:
    """Vertical stiffness, Ec A / (n t): the axial spring of a frame model.

    Example: KV_BEARING("circle", 600, , 10, 0.6, 20, 2000)
    """
    return vertical_stiffness(make_layer(shape, dim1, dim2, t, G, K, Ef, tf, nu_f), n)


@worksheet_function(vectorised=True)
def KH_BEARING(
    shape: Shape,
    dim1: Dim1,
    dim2: Dim2 | None,
    t: Thickness,
    G: Shear,
    n: Layers,
    ts: Shim,
    P: Load = 0.0,
    K: Bulk | None = None,
    Ef: SheetModulus | None = None,
    nu_f: SheetPoisson = 0.0,
    method: Method | None = None,
) -> Real:
    """Horizontal stiffness under a vertical load: the shear spring of a frame model.

    Zhou et al., eq. 1, by haringx. By warping it is Kelly 1999, section 3.2, at P = 0,
    and falls to zero at PCR.

    Example: KH_BEARING("circle", 600, , 10, 0.6, 20, 3, 2000000, 2000)
    """
    return make_bearing(shape, dim1, dim2, t, G, n, ts, K, Ef, nu_f).horizontal_stiffness(
        P, _warps(method, Ef)
    )


@worksheet_function(vectorised=True)
def KR_BEARING(
    shape: Shape,
    dim1: Dim1,
    dim2: Dim2 | None,
    t: Thickness,
    G: Shear,
    n: Layers,
    K: Bulk | None = None,
    Ef: SheetModulus | None = None,
    tf: Sheet | None = None,
    nu_f: SheetPoisson = 0.0,
) -> Real:
    """Rotational stiffness in pure bending, moment per radian: the rotational spring of a frame model.

    Example: KR_BEARING("circle", 600, , 10, 0.6, 20, 2000)
    """
    return rotational_stiffness(make_layer(shape, dim1, dim2, t, G, K, Ef, tf, nu_f), n)


@worksheet_function(vectorised=True)
def EI_BEARING(
    shape: Shape,
    dim1: Dim1,
    dim2: Dim2 | None,
    t: Thickness,
    G: Shear,
    n: Layers,
    ts: Shim,
    K: Bulk | None = None,
    Ef: SheetModulus | None = None,
    nu_f: SheetPoisson = 0.0,
) -> Real:
    """Bending rigidity of the bearing as a column of height H_BEARING, ready for KH_COMPOSITE.

    Example: EI_BEARING("circle", 600, , 10, 0.6, 20, 3, 2000)
    """
    return make_bearing(shape, dim1, dim2, t, G, n, ts, K, Ef, nu_f).EI()


@worksheet_function(vectorised=True)
def GA_BEARING(
    shape: Shape, dim1: Dim1, dim2: Dim2 | None, t: Thickness, G: Shear, n: Layers, ts: Shim
) -> Real:
    """Shear rigidity of the bearing as a column of height H_BEARING, ready for KH_COMPOSITE.

    Example: GA_BEARING("circle", 600, , 10, 0.6, 20, 3)
    """
    return make_bearing(shape, dim1, dim2, t, G, n, ts).GA()
