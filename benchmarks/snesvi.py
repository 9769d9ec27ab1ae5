"""PETSc's SNESVI on the problems of NonlinearBenchmark, for `compare mcp`, which runs it under mpiexec.

Arguments: the family, the inner points in each direction, the number of grids, a limit in seconds, and PETSc's options.
It prints one line of JSON. F and its Jacobian are in NumPy, so their time is left out and their calls are counted.
"""

import importlib
import itertools
import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np
import petsc4py
from scipy import sparse

petsc4py.init(sys.argv[:1] + sys.argv[5:])
PETSc = importlib.import_module("petsc4py.PETSc")  # It reads its options when it is imported.

ACCURACY = 1e-11
REACTION = 20
FLUXES = {"minimal-surface": (1, 1, 0), "p-laplacian": (1e-2, 3, 5)}


class Problem:
    """A problem on a grid with its boundary, whose points have the equation u = 0, as PETSc's multigrid needs."""

    def __init__(self, family: str, side: int) -> None:
        self.family, self.per_length = family, side + 1
        self.shape = (side + 2,) * (2 if family in FLUXES else 3)
        axes = np.meshgrid(*[np.linspace(0, np.pi, side + 2)] * len(self.shape), indexing="ij")[::-1]
        self.inner = np.pad(np.ones([side] * len(self.shape)), 1).ravel()
        self.edge = (1 - self.inner) * 2 * len(self.shape) * self.per_length**2
        if family in FLUXES:
            lower = 0.2 * (np.sin(axes[0]) * np.sin(axes[1]) + np.sin(3 * axes[0]) * np.sin(4 * axes[1])).ravel()
            upper = PETSc.INFINITY
            self.slopes = self.triangle_slopes()
        else:
            lower, upper = 0, 1
            self.source = 10 + 200 * (np.sin(2 * axes[0]) * np.sin(axes[1]) * np.sin(axes[2])).ravel()
            line = sparse.diags([-1.0, 2, -1], [-1, 0, 1], (side + 2, side + 2)) * self.per_length**2
            inside = sparse.diags(self.inner)
            self.diffusion = inside @ sparse.kronsum(sparse.kronsum(line, line), line) @ inside
        self.lower = np.where(self.inner, lower, PETSc.NINFINITY)
        self.upper = np.where(self.inner, upper, PETSc.INFINITY)

    def triangle_slopes(self) -> list[sparse.csr_matrix]:
        nodes = np.arange(self.inner.size).reshape(self.shape)
        right, above = nodes[:-1, 1:], nodes[1:, :-1]
        identity = sparse.diags(self.inner * self.per_length, format="csr")
        corners = identity[np.append(nodes[:-1, :-1], nodes[1:, 1:])]
        return [identity[np.append(*legs)] - corners for legs in ((right, above), (above, right))]

    def function(self, u: np.ndarray) -> np.ndarray:
        if self.family not in FLUXES:
            return self.diffusion @ u + self.inner * (REACTION * u * (u * u - 1) - self.source) + self.edge * u
        epsilon, p, load = FLUXES[self.family]
        a, b = (slope @ u for slope in self.slopes)
        k = np.sqrt(epsilon + a * a + b * b) ** (p - 2) / 2
        return self.slopes[0].T @ (k * a) + self.slopes[1].T @ (k * b) + self.inner * load + self.edge * u

    def jacobian(self, u: np.ndarray) -> sparse.csr_matrix:
        if self.family not in FLUXES:
            return (self.diffusion + sparse.diags(self.inner * REACTION * (3 * u * u - 1) + self.edge)).tocsr()
        epsilon, p, _ = FLUXES[self.family]
        gradient = [slope @ u for slope in self.slopes]
        square = epsilon + gradient[0] ** 2 + gradient[1] ** 2
        k = np.sqrt(square) ** (p - 2) / 2
        total = sparse.diags(self.edge, format="csr")
        for i, j in itertools.product(range(2), repeat=2):
            weights = k * ((i == j) + (p - 2) * gradient[i] * gradient[j] / square)
            total += self.slopes[i].T.tocsr() @ (sparse.diags(weights) @ self.slopes[j])
        return total


class Run:
    """One grid after another. Every process evaluates the whole of F, outside the clock, and keeps its own rows."""

    def __init__(self, limit: float) -> None:
        self.limit = limit
        self.seconds = 0.0
        self.counts = dict.fromkeys(["functionRows", "jacobianRows", "outer", "inner"], 0)
        self.error = np.inf

    @contextmanager
    def clock(self, sign: int) -> Iterator[None]:
        PETSc.COMM_WORLD.barrier()
        self.seconds -= sign * time.perf_counter()
        yield
        PETSc.COMM_WORLD.barrier()
        self.seconds += sign * time.perf_counter()

    def solve(self, problem: Problem, start: np.ndarray) -> np.ndarray:
        dimensions = len(problem.shape)
        slabs = [1] * (dimensions - 1) + [PETSc.COMM_WORLD.size]
        stencil = "box" if problem.family in FLUXES else "star"
        grid = PETSc.DMDA().create(dimensions, sizes=problem.shape, proc_sizes=slabs, stencil_type=stencil, stencil_width=1)
        x, f, lower, upper = (grid.createGlobalVec() for _ in range(4))
        own = slice(*x.getOwnershipRange())
        lower.array, upper.array = problem.lower[own], problem.upper[own]
        x.array = np.clip(start, problem.lower, problem.upper)[own]
        votes = PETSc.Vec().createMPI((1, None))  # All processes must agree to stop.
        scatter, gathered = PETSc.Scatter.toAll(x)

        def whole(vector: PETSc.Vec) -> np.ndarray:
            scatter.scatter(vector, gathered)
            return gathered.array

        def function(_snes: PETSc.SNES, point: PETSc.Vec, result: PETSc.Vec) -> None:
            with self.clock(-1):
                result.array = problem.function(whole(point))[own]
                self.counts["functionRows"] += problem.inner.size

        def jacobian(_snes: PETSc.SNES, point: PETSc.Vec, matrix: PETSc.Mat, _same: PETSc.Mat) -> None:
            with self.clock(-1):
                rows = problem.jacobian(whole(point))[own]
                matrix.zeroEntries()
                matrix.setValuesCSR(rows.indptr, rows.indices, rows.data)
                matrix.assemble()
                self.counts["jacobianRows"] += problem.inner.size

        def converged(snes: PETSc.SNES, iteration: int, _norms: tuple[float, ...]) -> int:
            with self.clock(-1):
                u = whole(snes.getSolution())
                step = problem.function(u) / problem.per_length**2
                self.error = abs(u - np.clip(u - step, problem.lower, problem.upper)).max()
                votes.set(self.seconds > self.limit)
                if votes.sum() > 0:
                    return snes.ConvergedReason.DIVERGED_MAX_IT
            return snes.ConvergedReason.CONVERGED_FNORM_ABS if self.error <= ACCURACY else 0

        snes = self.newton(grid, f, function, jacobian, problem.jacobian(np.random.default_rng(1).random(start.size))[own])
        snes.setVariableBounds(lower, upper)
        snes.setConvergenceTest(converged)
        with self.clock(1):
            snes.solve(None, x)
        self.counts["outer"] += snes.getIterationNumber()
        self.counts["inner"] += snes.getLinearSolveIterations()
        return whole(x).reshape(problem.shape).copy()

    @staticmethod
    def newton(grid: PETSc.DMDA, f: PETSc.Vec, function: Callable, jacobian: Callable, rows: sparse.csr_matrix) -> PETSc.SNES:
        rows.sort_indices()
        matrix = PETSc.Mat().createAIJ((rows.shape, rows.shape), csr=(rows.indptr, rows.indices, rows.data))
        snes = PETSc.SNES().create()
        snes.setDM(grid)
        snes.setFunction(function, f)
        snes.setJacobian(jacobian, matrix)
        snes.setTolerances(max_it=10_000)
        levels = 1
        while (grid.sizes[0] - 1) % 2**levels == 0 and grid.sizes[0] > 2 ** (levels + 2):
            levels += 1
        PETSc.Options()["pc_mg_levels"] = levels
        snes.setFromOptions()
        return snes


def refined(u: np.ndarray) -> np.ndarray:
    for axis in range(u.ndim):
        doubled = np.repeat(u, 2, axis)
        u = (np.delete(doubled, 0, axis) + np.delete(doubled, -1, axis)) / 2
    return u


def main() -> None:
    family, side, grids = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    run, u = Run(float(sys.argv[4])), None
    for level in reversed(range(grids)):
        problem = Problem(family, (side + 1) // 2**level - 1)
        u = run.solve(problem, np.zeros(problem.inner.size) if u is None else refined(u).ravel())
    mean = u.sum() / problem.inner.sum()
    PETSc.Sys.Print(json.dumps({"seconds": run.seconds, "solved": bool(run.error <= ACCURACY), "mean": mean, **run.counts}))


if __name__ == "__main__":
    main()
