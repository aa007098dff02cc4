"""Cycles each bearing of an exported script in OpenSees, which may end its process, and so runs in its own.

Usage: python cycle_opensees.py SCRIPT AMPLITUDES_AS_JSON
"""

import json
import runpy
import sys

import numpy as np
import openseespy.opensees as ops
from scipy.integrate import trapezoid

STEPS = 200


def cycle(script, name, amplitude):
    script["BEARINGS"][name]["count"] = 1
    script["build"]([name])
    ops.fix(2, 0, 1, 0, 1, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", 2, 1, amplitude / STEPS)
    ops.analysis("Static")
    path = []
    for direction, steps in ((1, STEPS), (-1, 2 * STEPS), (1, 2 * STEPS)):
        ops.integrator("DisplacementControl", 2, 1, direction * amplitude / STEPS)
        for _ in range(steps):
            assert ops.analyze(1) == 0
            path.append((ops.nodeDisp(2, 1), ops.getLoadFactor(1)))
    x, force = np.array(path[STEPS - 1 :]).T
    stiffness = np.ptp(force) / (2 * amplitude)
    return stiffness, trapezoid(force, x) / (2 * np.pi * stiffness * amplitude**2)


if __name__ == "__main__":
    loaded = runpy.run_path(sys.argv[1], run_name="__main__")
    elements = len(ops.getEleTags())
    cycles = {name: cycle(loaded, name, amplitude) for name, amplitude in json.loads(sys.argv[2]).items()}
    print(json.dumps([elements, cycles]))
