// Linear elasticity on a solid from Pillowfit, in MFEM, with the conditions given by name.
//
//   elasticity SOLID.mesh CLAMPED PULLED WATCHED [HALVINGS]
//
// Holds the boundary CLAMPED, pulls PULLED along x with 1 MPa, and prints the largest stress along x on WATCHED.
#include <mfem.hpp>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <regex>
#include <string>
#include <vector>

using namespace mfem;

// LAPACK's Cholesky solver for a band matrix.
extern "C" void dpbsv_(const char *triangle, const int *size, const int *width, const int *columns, double *band,
                       const int *bandRows, double *values, const int *valueRows, int *info, size_t);

namespace {

// Steel, in MPa.
constexpr double YOUNG = 210e3, POISSON = 0.3;
constexpr double LAMBDA = YOUNG * POISSON / ((1 + POISSON) * (1 - 2 * POISSON)), MU = YOUNG / (2 * (1 + POISSON));

// Marks the boundary of this name. MFEM's NURBS format has only numbers, so Pillowfit names them in comments.
Array<int> boundaryNamed(const std::string &path, const Mesh &mesh, const std::string &name) {
  Array<int> marks(mesh.bdr_attributes.Max());
  marks = 0;
  const std::regex comment("# boundary attribute (\\d+): (.*)");
  std::ifstream file(path);
  std::smatch match;
  for (std::string line; std::getline(file, line) && line != "dimension";)
    if (std::regex_match(line, match, comment) && match[2] == name) marks[std::stoi(match[1]) - 1] = 1;
  if (marks.Max() == 0) {
    std::cerr << path << " has no boundary \"" << name << "\".\n";
    std::exit(2);
  }
  return marks;
}

// The unknowns in the order in which a search through the matrix reaches them, from `start`.
std::vector<int> breadthFirst(const SparseMatrix &matrix, int start) {
  const int size = matrix.Height();
  std::vector<int> order;
  std::vector<bool> seen(size);
  const auto visit = [&](int row) {
    if (!seen[row]) order.push_back(row);
    seen[row] = true;
  };
  for (int next = 0; next < size; next++) {
    for (; next == int(order.size()); start = (start + 1) % size) visit(start);
    for (int at = 0; at < matrix.RowSize(order[next]); at++) visit(matrix.GetRowColumns(order[next])[at]);
  }
  return order;
}

// A direct solver, since a thin plate bends so easily that conjugate gradients take over a thousand steps.
void solveInBand(const SparseMatrix &matrix, const Vector &forces, Vector &unknowns) {
  const int size = matrix.Height(), one = 1;
  // A search from a far end keeps the band narrow, as in the ordering of Cuthill and McKee.
  const std::vector<int> order = breadthFirst(matrix, breadthFirst(matrix, 0).back());
  std::vector<int> place(size);
  for (int at = 0; at < size; at++) place[order[at]] = at;
  const int *starts = matrix.GetI(), *columns = matrix.GetJ();
  int width = 0, info = 0;
  for (int row = 0; row < size; row++)
    for (int at = starts[row]; at < starts[row + 1]; at++) width = std::max(width, place[columns[at]] - place[row]);
  const int bandRows = width + 1;
  std::vector<double> band(size_t(bandRows) * size), values(size);
  for (int row = 0; row < size; row++) {
    values[place[row]] = forces[row];
    for (int at = starts[row]; at < starts[row + 1]; at++)
      if (const int below = place[columns[at]] - place[row]; below >= 0)
        band[size_t(bandRows) * place[row] + below] = matrix.GetData()[at];
  }
  dpbsv_("L", &size, &width, &one, band.data(), &bandRows, values.data(), &size, &info, 1);
  MFEM_VERIFY(info == 0, "The clamp does not hold the whole solid.");
  for (int row = 0; row < size; row++) unknowns[row] = values[place[row]];
}

// The largest stress along x on the marked boundary, among 9 x 9 points of each cell's face.
double peakStress(Mesh &mesh, const GridFunction &displacement, const Array<int> &marks) {
  constexpr int STEPS = 8;
  double peak = -infinity();
  DenseMatrix gradient;
  for (int face = 0; face < mesh.GetNBE(); face++) {
    if (!marks[mesh.GetBdrAttribute(face) - 1]) continue;
    // Through the cell behind it, since MFEM's own face transformations abort on many NURBS meshes.
    int cell, info;
    mesh.GetBdrElementAdjacentElement(face, cell, info);
    IntegrationPointTransformation intoCell;
    mesh.GetLocalFaceTransformation(Element::QUADRILATERAL, Element::HEXAHEDRON, intoCell.Transf, info);
    ElementTransformation &map = *mesh.GetElementTransformation(cell);
    for (int i = 0; i <= STEPS; i++)
      for (int j = 0; j <= STEPS; j++) {
        IntegrationPoint onFace, inCell;
        onFace.Set2(double(i) / STEPS, double(j) / STEPS);
        intoCell.Transform(onFace, inCell);
        map.SetIntPoint(&inCell);
        displacement.GetVectorGradient(map, gradient);
        peak = std::max(peak, LAMBDA * gradient.Trace() + 2 * MU * gradient(0, 0));
      }
  }
  return peak;
}

}  // namespace

int main(int count, char **arguments) {
  if (count < 5) {
    std::cerr << "Usage: elasticity SOLID.mesh CLAMPED PULLED WATCHED [HALVINGS]\n";
    return 2;
  }
  const std::string path = arguments[1];
  Mesh mesh(path, 1, 1);
  Array<int> clamped = boundaryNamed(path, mesh, arguments[2]), pulled = boundaryNamed(path, mesh, arguments[3]),
             watched = boundaryNamed(path, mesh, arguments[4]);
  for (int left = count > 5 ? std::stoi(arguments[5]) : 0; left > 0; left--) mesh.UniformRefinement();

  // The displacement lies in the very splines that describe the solid.
  FiniteElementSpace &space = *mesh.GetNodes()->FESpace();
  Array<int> held;
  space.GetEssentialTrueDofs(clamped, held);

  VectorConstantCoefficient traction(Vector({1.0, 0.0, 0.0}));
  LinearForm load(&space);
  load.AddBoundaryIntegrator(new VectorBoundaryLFIntegrator(traction), pulled);
  load.Assemble();

  ConstantCoefficient lambda(LAMBDA), mu(MU);
  auto *integrator = new ElasticityIntegrator(lambda, mu);
  // Four Gauss points each way, as is usual for cubic splines.
  integrator->SetIntRule(&IntRules.Get(Geometry::CUBE, 7));
  BilinearForm stiffness(&space);
  stiffness.AddDomainIntegrator(integrator);
  stiffness.Assemble(0);

  GridFunction displacement(&space);
  displacement = 0.0;
  SparseMatrix matrix;
  Vector unknowns, forces;
  stiffness.FormLinearSystem(held, displacement, load, matrix, unknowns, forces);
  solveInBand(matrix, forces, unknowns);
  stiffness.RecoverFEMSolution(unknowns, load, displacement);

  std::cout << "{\"unknowns\": " << unknowns.Size() << ", \"force\": " << load.Sum()
            << ", \"peakStress\": " << peakStress(mesh, displacement, watched) << "}\n";
}
