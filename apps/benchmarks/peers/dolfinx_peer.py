"""Solves one benchmark case with DOLFINx, and prints its time, memory and error as JSON.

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


def boundary_facets(domain):
    domain.topology.create_connectivity(dimension - 1, dimension)
    return mesh.exterior_facet_indices(domain.topology)


def clamped(space):
    dofs = fem.locate_dofs_topological(space, dimension - 1, boundary_facets(space.mesh))
    return [fem.dirichletbc(fem.Function(space), dofs)]


# Each equation gives its bilinear form, its load, its boundary conditions and the exact value of its first field.
def elliptic(domain):
    space = fem.FunctionSpace(domain, ("CR" if degree == 1 else "Lagrange", degree))
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    return ufl.inner(ufl.grad(u), ufl.grad(v)), dimension * omega**2 * wave(domain) * v, clamped(space), wave(domain)


def elasticity(domain):
    space = fem.VectorFunctionSpace(domain, ("Lagrange", degree))
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    exact = ufl.as_vector([wave(domain), -wave(domain)])

    def stress(w):
        return 2 * ufl.sym(ufl.grad(w)) + ufl.div(w) * ufl.Identity(dimension)

    return ufl.inner(stress(u), ufl.grad(v)), -ufl.inner(ufl.div(stress(exact)), v), clamped(space), exact


def stokes(domain):
    cell = domain.ufl_cell()
    space = fem.FunctionSpace(domain, ufl.VectorElement("P", cell, degree) * ufl.FiniteElement("P", cell, degree - 1))
    (u, p), (v, q) = ufl.TrialFunctions(space), ufl.TestFunctions(space)
    x, y = (omega * coordinate for coordinate in ufl.SpatialCoordinate(domain))
    exact = ufl.as_vector([ufl.sin(x) ** 2 * ufl.sin(2 * y), -ufl.sin(2 * x) * ufl.sin(y) ** 2])
    source = ufl.grad(wave(domain)) - ufl.div(ufl.grad(exact))
    # The pressure is pinned at the origin.
    origin = mesh.locate_entities_boundary(domain, 0, lambda point: np.isclose(point[0] + point[1], 0))
    conditions = []
    for part, entity_dimension, entities in (0, dimension - 1, boundary_facets(domain)), (1, 0, origin):
        own, _ = space.sub(part).collapse()
        dofs = fem.locate_dofs_topological((space.sub(part), own), entity_dimension, entities)
        conditions.append(fem.dirichletbc(fem.Function(own), dofs, space.sub(part)))
    return ufl.inner(ufl.grad(u), ufl.grad(v)) - p * ufl.div(v) - q * ufl.div(u), ufl.inner(source, v), conditions, exact


def solver_options():
    if case["peer"] == "mumps":
        return {"ksp_type": "preonly", "pc_type": "cholesky", "pc_factor_mat_solver_type": "mumps"}
    boomeramg = {"coarsen_type": "HMIS", "interp_type": "ext+i", "P_max": 4, "strong_threshold": 0.25 * (dimension - 1)}
    return {
        "ksp_type": "cg",
        "ksp_rtol": 1e-10,
        "ksp_error_if_not_converged": True,
        "pc_type": "hypre",
        **{f"pc_hypre_boomeramg_{name}": value for name, value in boomeramg.items()},
    }


def solve(n):
    equation = {"elliptic": elliptic, "elasticity": elasticity, "stokes": stokes}[case["scheme"]]
    form, load, conditions, exact = equation(warped_mesh(n))
    problem = petsc.LinearProblem(form * ufl.dx, load * ufl.dx(degree=2 * degree + 2), conditions, petsc_options=solver_options())
    return problem.solve(), exact


world = MPI.COMM_WORLD
solve(4)
world.barrier()
start = time.perf_counter()
solution, exact = solve(case["n"])
seconds = world.allreduce(time.perf_counter() - start, MPI.MAX)
peak = world.allreduce(1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)

difference = (ufl.split(solution)[0] if case["scheme"] == "stokes" else solution) - exact
squared = fem.assemble_scalar(fem.form(ufl.inner(difference, difference) * ufl.dx(degree=2 * degree + 4)))
result = {"seconds": seconds, "bytes": peak, "error": np.sqrt(world.allreduce(squared)), "unknowns": solution.vector.getSize()}
if world.rank == 0:
    print(json.dumps(result))
