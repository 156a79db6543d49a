"""Solves one benchmark case with DOLFINx and CHOLMOD, and prints its time, memory and error as JSON.

The time covers the mesh, the space, the assembly and the solve. A first run on a tiny mesh compiles the forms, so
that neither the import nor the compilation counts.
"""

import json
import resource
import sys
import time

import numpy as np
import ufl
from dolfinx import fem, mesh
from dolfinx.fem import petsc
from mpi4py import MPI

case = json.loads(sys.argv[1])
dimension, degree = case["dimension"], case["degree"]
omega = case["waves"] * np.pi


def warped_mesh(n):
    if dimension == 2:
        domain = mesh.create_unit_square(MPI.COMM_WORLD, n, n, ghost_mode=mesh.GhostMode.none)
    else:
        domain = mesh.create_unit_cube(MPI.COMM_WORLD, n, n, n, ghost_mode=mesh.GhostMode.none)
    x, y, z = domain.geometry.x.T
    s = x * (1 - x) * y * (1 - y) * (1 + x + 2 * y) * (4 * z * (1 - z) if dimension == 3 else 1)
    domain.geometry.x[:, :dimension] += np.outer(s, case["warp"][:dimension])
    return domain


def wave(domain):
    x = ufl.SpatialCoordinate(domain)
    product = 1
    for axis in range(dimension):
        product = product * ufl.sin(omega * x[axis])
    return product


def solve(n):
    domain = warped_mesh(n)
    space = fem.FunctionSpace(domain, ("CR" if degree == 1 else "Lagrange", degree))
    domain.topology.create_connectivity(dimension - 1, dimension)
    fixed = fem.locate_dofs_topological(space, dimension - 1, mesh.exterior_facet_indices(domain.topology))
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    return petsc.LinearProblem(
        ufl.inner(ufl.grad(u), ufl.grad(v)) * ufl.dx,
        dimension * omega**2 * wave(domain) * v * ufl.dx(degree=2 * degree + 2),
        bcs=[fem.dirichletbc(0.0, fixed, space)],
        petsc_options={"ksp_type": "preonly", "pc_type": "cholesky", "pc_factor_mat_solver_type": "cholmod"},
    ).solve()


solve(2)
start = time.perf_counter()
solution = solve(case["n"])
seconds = time.perf_counter() - start
peak = 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss

squared = (solution - wave(solution.function_space.mesh)) ** 2 * ufl.dx(degree=2 * degree + 4)
error = np.sqrt(fem.assemble_scalar(fem.form(squared)))
print(json.dumps({"seconds": seconds, "bytes": peak, "error": error, "unknowns": solution.x.array.size}))
