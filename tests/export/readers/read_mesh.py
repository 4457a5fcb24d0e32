"""Prints what meshio makes of a Gmsh, Abaqus or STL file, as JSON."""

import contextlib
import json
import sys

import meshio

with contextlib.redirect_stdout(sys.stderr):
    mesh = meshio.read(sys.argv[1], {"msh": "gmsh", "inp": "abaqus", "stl": "stl"}[sys.argv[1][-3:]])
result = {
    "points": mesh.points.tolist(),
    "cells": {kind: cells.tolist() for kind, cells in mesh.cells_dict.items()},
    "groups": list(mesh.field_data),
    "nodeSets": {name: nodes.tolist() for name, nodes in mesh.point_sets.items()},
}
print(json.dumps(result))
