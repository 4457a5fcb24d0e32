// Prints what MFEM makes of a NURBS mesh, as JSON.
//
//   check_mfem load FILE         unknowns, cell volumes and boundary integrals, as read and after one refinement
//   check_mfem solve FILE N      the errors of a Poisson problem, as read and after each of N refinements
//   check_mfem print FILE        not JSON, but the mesh as MFEM saves it, in the "knotvectors" form
#include <mfem.hpp>

#include <cmath>
#include <iostream>
#include <string>
#include <vector>

using namespace mfem;

namespace {

void printList(const char *name, const std::vector<double> &values) {
  std::cout << '"' << name << "\": [";
  for (size_t at = 0; at < values.size(); at++) std::cout << (at ? ", " : "") << values[at];
  std::cout << ']';
}

// Five Gauss points each way integrate these exactly on a cubic solid.
constexpr int EXACT_ORDER = 9;

std::vector<double> cellVolumes(Mesh &mesh) {
  const IntegrationRule &rule = IntRules.Get(Geometry::CUBE, EXACT_ORDER);
  std::vector<double> volumes(mesh.GetNE());
  for (int cell = 0; cell < mesh.GetNE(); cell++) {
    ElementTransformation &map = *mesh.GetElementTransformation(cell);
    for (int at = 0; at < rule.GetNPoints(); at++) {
      map.SetIntPoint(&rule[at]);
      volumes[cell] += rule[at].weight * map.Jacobian().Det();
    }
  }
  return volumes;
}

// Per attribute, the integral of x . n / 3: the signed volume of the cone from the origin.
std::vector<double> boundaryCones(Mesh &mesh) {
  const IntegrationRule &rule = IntRules.Get(Geometry::SQUARE, EXACT_ORDER);
  std::vector<double> cones(mesh.bdr_attributes.Max());
  Vector x(3), normal(3);
  for (int face = 0; face < mesh.GetNBE(); face++) {
    ElementTransformation &map = *mesh.GetBdrElementTransformation(face);
    for (int at = 0; at < rule.GetNPoints(); at++) {
      map.SetIntPoint(&rule[at]);
      map.Transform(rule[at], x);
      CalcOrtho(map.Jacobian(), normal);
      cones[mesh.GetBdrAttribute(face) - 1] += rule[at].weight * (x * normal) / 3;
    }
  }
  return cones;
}

void load(Mesh &mesh) {
  std::cout << "{\"patches\": " << mesh.NURBSext->GetNP() << ", \"unknowns\": " << mesh.GetNodes()->FESpace()->GetNDofs()
            << ", ";
  printList("cellVolumes", cellVolumes(mesh));
  std::cout << ", ";
  printList("cones", boundaryCones(mesh));
  mesh.UniformRefinement();
  std::cout << ", ";
  printList("refinedCones", boundaryCones(mesh));
  std::cout << "}\n";
}

// -div grad u = f, with du/dn + k u given on the boundary, for u = sin(k (x + 2y)) cos(kz). A spline cannot take
// boundary values node by node, and this condition needs none. An interface left open would act as a wall.
void solve(Mesh &mesh, int refinements) {
  Vector low, high;
  mesh.GetBoundingBox(low, high, 1);
  const double k = M_PI / high.DistanceTo(low);
  const auto u = [k](const Vector &p) { return std::sin(k * (p[0] + 2 * p[1])) * std::cos(k * p[2]); };
  FunctionCoefficient exact(u), source([&](const Vector &p) { return 6 * k * k * u(p); });
  VectorFunctionCoefficient gradient(3, [k](const Vector &p, Vector &slope) {
    slope[0] = k * std::cos(k * (p[0] + 2 * p[1])) * std::cos(k * p[2]);
    slope[1] = 2 * slope[0];
    slope[2] = -k * std::sin(k * (p[0] + 2 * p[1])) * std::sin(k * p[2]);
  });
  ConstantCoefficient transfer(k);
  ProductCoefficient transferred(k, exact);
  const IntegrationRule &inCell = IntRules.Get(Geometry::CUBE, 7), &onFace = IntRules.Get(Geometry::SQUARE, 7);
  const IntegrationRule *forErrors[Geometry::NumGeom] = {};
  forErrors[Geometry::CUBE] = &IntRules.Get(Geometry::CUBE, EXACT_ORDER);
  const auto with = [](const IntegrationRule &rule, auto *integrator) {
    integrator->SetIntRule(&rule);
    return integrator;
  };

  std::vector<double> unknowns, errors, gradientErrors;
  for (int level = 0; level <= refinements; level++) {
    if (level > 0) mesh.UniformRefinement();
    FiniteElementSpace space(&mesh, mesh.GetNodes()->OwnFEC());
    BilinearForm stiffness(&space);
    stiffness.AddDomainIntegrator(with(inCell, new DiffusionIntegrator));
    stiffness.AddBoundaryIntegrator(with(onFace, new MassIntegrator(transfer)));
    stiffness.UsePrecomputedSparsity();
    stiffness.Assemble();
    stiffness.Finalize();
    LinearForm rhs(&space);
    rhs.AddDomainIntegrator(with(inCell, new DomainLFIntegrator(source)));
    rhs.AddBoundaryIntegrator(with(onFace, new BoundaryLFIntegrator(transferred)));
    rhs.AddBoundaryIntegrator(with(onFace, new BoundaryNormalLFIntegrator(gradient)));
    rhs.Assemble();
    GridFunction solution(&space);
    solution = 0.0;
    GSSmoother smoother(stiffness.SpMat());
    PCG(stiffness.SpMat(), smoother, rhs, solution, -1, 5000, 1e-18, 0);
    unknowns.push_back(space.GetNDofs());
    errors.push_back(solution.ComputeL2Error(exact, forErrors));
    gradientErrors.push_back(solution.ComputeGradError(&gradient, forErrors));
  }
  std::cout << '{';
  printList("unknowns", unknowns);
  std::cout << ", ";
  printList("errors", errors);
  std::cout << ", ";
  printList("gradientErrors", gradientErrors);
  std::cout << "}\n";
}

}  // namespace

int main(int count, char **words) {
  const std::string job = count > 2 ? words[1] : "";
  if (!((job == "load" || job == "print") && count == 3) && !(job == "solve" && count == 4)) {
    std::cerr << "Usage: check_mfem load|print FILE | check_mfem solve FILE REFINEMENTS\n";
    return 2;
  }
  std::cout.precision(17);
  Mesh mesh(words[2], 1, 1);
  if (job == "load") load(mesh);
  else if (job == "print") mesh.Print(std::cout);
  else solve(mesh, std::stoi(words[3]));
}
