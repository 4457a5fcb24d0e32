"""Prints what VTK's own reader makes of a .vtu file of Bezier cells, as JSON."""

import json
import sys

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

NODES, WEIGHTS = np.polynomial.legendre.leggauss(5)
NODES, WEIGHTS = (NODES + 1) / 2, WEIGHTS / 2
# Differentiates the polynomial through values at the nodes.
SLOPES = (np.vander(NODES, 5, True)[:, :4] * np.arange(1, 5)) @ np.linalg.inv(np.vander(NODES, 5, True))[1:]


def position(cell, parameters):
    point = [0.0] * 3
    cell.EvaluateLocation(reference(0), parameters, point, [0.0] * cell.GetNumberOfPoints())
    return point


def volume(cell) -> float:
    x = np.array([[[position(cell, (u, v, w)) for w in NODES] for v in NODES] for u in NODES])
    jacobian = np.stack([np.einsum(rule, SLOPES, x) for rule in ("ai,ijkx->ajkx", "aj,ijkx->iakx", "ak,ijkx->ijax")], -1)
    return np.einsum("ijk,i,j,k", np.linalg.det(jacobian), WEIGHTS, WEIGHTS, WEIGHTS)


reader = vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
grid = reader.GetOutput()
cells = range(grid.GetNumberOfCells())
data = grid.GetCellData()
names = grid.GetFieldData().GetAbstractArray("boundaryNames")
result = {
    "points": grid.GetNumberOfPoints(),
    "types": sorted({grid.GetCellType(cell) for cell in cells}),
    "volume": sum(volume(grid.GetCell(cell)) for cell in cells),
    "probes": [position(grid.GetCell(cell), (0.2, 0.7, 0.4)) for cell in cells],
    "cellData": {data.GetArrayName(at): vtk_to_numpy(data.GetArray(at)).tolist() for at in range(data.GetNumberOfArrays())},
    "boundaryNames": [names.GetValue(at) for at in range(names.GetNumberOfValues())] if names else [],
    "scaledJacobianRange": grid.GetPointData().GetArray("scaledJacobian").GetRange(),
}
print(json.dumps(result))
