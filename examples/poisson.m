% Solves -div grad u = f in GeoPDEs on a solid from Pillowfit, and compares with the exact solution.
% u is prescribed on one named face, and its flux on all the others.
%
%   errors = poisson ('bracket.txt', 'mounting face')        on the solid's own knots
%   errors = poisson ('bracket.txt', 'mounting face', 2)     with every knot span halved
function errors = poisson (file, face_name, subdivisions)
  if (nargin < 3)
    subdivisions = 1;
  end
  [geometry, boundaries, interfaces, ~, boundary_interfaces] = mp_geo_load (file);

  % Pillowfit heads each boundary with "BOUNDARY number name".
  names = regexprep ({boundaries.name}, '^BOUNDARY \d+ ', '');
  if (~any (strcmp (names, face_name)))
    error ('There is no face "%s". The faces are: %s.', face_name, strjoin (names, ', '));
  end

  % A face may have many sides, and GeoPDEs can prescribe u on one only if they all have equally many control points.
  % So each side becomes a boundary of its own, in the order that boundary_interfaces counts them.
  sides = struct ('nsides', 1, 'patches', num2cell (vertcat (boundaries.patches)'), ...
                  'faces', num2cell (vertcat (boundaries.faces)'));
  is_fixed = repelem (strcmp (names, face_name), [boundaries.nsides]);

  % The exact solution varies over the length of the body, whatever its units.
  nets = arrayfun (@(patch) reshape (patch.nurbs.coefs(1:3, :), 3, []), geometry, 'UniformOutput', false);
  points = [nets{:}];
  k = pi / norm (max (points, [], 2) - min (points, [], 2));
  exact = @(x, y, z) sin (k * (x + 2*y)) .* cos (k * z);
  source = @(x, y, z) 6 * k^2 * exact (x, y, z);
  lead = @(values) reshape (values, [1, size(values)]);
  exact_gradient = @(x, y, z) k * [lead(cos (k * (x + 2*y)) .* cos (k * z));
                                   lead(2 * cos (k * (x + 2*y)) .* cos (k * z));
                                   lead(-sin (k * (x + 2*y)) .* sin (k * z))];

  % The unknowns are cubic splines on the geometry's own knots.
  for patch = 1:numel (geometry)
    [knots, breaks] = kntrefine (geometry(patch).nurbs.knots, [1 1 1] * (subdivisions - 1), [3 3 3], [2 2 2]);
    [nodes, weights] = msh_set_quad_nodes (breaks, msh_gauss_nodes ([4 4 4]));
    meshes{patch} = msh_cartesian (breaks, nodes, weights, geometry(patch));
    spaces{patch} = sp_bspline (knots, [3 3 3], meshes{patch});
  end
  msh = msh_multipatch (meshes, sides);
  space = sp_multipatch (spaces, msh, interfaces, boundary_interfaces);

  stiffness = op_gradu_gradv_mp (space, space, msh, @(x, y, z) ones (size (x)));
  rhs = op_f_v_mp (space, msh, source);

  for face = sides(~is_fixed)
    side = msh_eval_boundary_side (meshes{face.patches}, face.faces);
    side_space = sp_eval_boundary_side (spaces{face.patches}, side);
    at = @(axis) reshape (side.geo_map(axis, :, :), side.nqn, side.nel);
    flux = reshape (sum (exact_gradient (at (1), at (2), at (3)) .* side.normal, 1), side.nqn, side.nel);
    dofs = space.gnum{face.patches}(side_space.dofs);
    rhs(dofs) = rhs(dofs) + op_f_v (side_space, side, flux);
  end

  u = zeros (space.ndof, 1);
  [values, known] = sp_drchlt_l2_proj (space, msh, @(x, y, z, ~) exact (x, y, z), find (is_fixed));
  u(known) = values;
  free = setdiff (1:space.ndof, known);
  u(free) = stiffness(free, free) \ (rhs(free) - stiffness(free, known) * values);

  [~, error_l2, error_h1] = sp_h1_error (space, msh, u, exact, exact_gradient);
  [~, size_l2, size_h1] = sp_h1_error (space, msh, 0 * u, exact, exact_gradient);
  errors = [error_l2 / size_l2, error_h1 / size_h1];
  fprintf ('%d unknowns: relative error %.2e in u, %.2e in its gradient\n', space.ndof, errors);
end
