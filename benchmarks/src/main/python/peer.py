"""The peers' side of the benchmarks:  peer.py TASK FOLDER [NAME=NUMBER ...]

Reads the task's arrays from FOLDER, and prints the median seconds, the cost and the marginal error.
"""
import inspect
import statistics
import sys
import time
import warnings
from pathlib import Path

import numpy as np
import ot
import scipy.sparse as sp
from scipy.optimize import linear_sum_assignment, linprog

import gsa

warnings.simplefilter("ignore")

# HiGHS gets this many seconds for each method. A row with that time and no cost is a lower bound on its time.
PATIENCE = 30


def timed(solve, budget=10):
    """The median of up to five runs after a first, or that first alone if it is long; and the answer."""
    times = []
    while len(times) < 6 and sum(times) < budget:
        start = time.perf_counter()
        answer = solve()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:] or times), answer


def uniform(count):
    return np.full(count, 1 / count)


def judged(seconds, cost, plan, weights=None):
    a, b = weights or map(uniform, plan.shape)
    return seconds, (cost * plan).sum(), np.abs(plan.sum(1) - a).sum() + np.abs(plan.sum(0) - b).sum()


def pot(method, x, y, weights=None):
    a, b = weights or (uniform(len(x)), uniform(len(y)))
    seconds, plan = timed(lambda: method(a, b, ot.dist(x, y)))
    return judged(seconds, ot.dist(x, y), plan, weights)


def solver(epsilon):
    """POT's exact solver for an epsilon of 0, and otherwise its Sinkhorn."""
    if epsilon == 0:
        return lambda a, b, cost: ot.emd(a, b, cost, numItermax=2 * 10**9)
    # POT stops on the L2 norm of the marginal error. With L1 in its place, both sides stop at the same accuracy.
    ot.backend.NumpyBackend.norm = lambda self, a, *more, **named: np.abs(a).sum()
    return lambda a, b, cost: ot.sinkhorn(a, b, cost, epsilon, numItermax=10**7, stopThr=1e-6)


def transport(x, y, a, b, epsilon):
    return pot(solver(epsilon), x, y, (a.ravel(), b.ravel()))


def once(x, y, epsilon):
    """One solve, for the caller to time with the whole process."""
    cost = ot.dist(x, y)
    return judged(np.nan, cost, solver(epsilon)(uniform(len(x)), uniform(len(y)), cost))


def line(x, y):
    seconds, cost = timed(lambda: ot.wasserstein_1d(x.ravel(), y.ravel(), p=2))
    return seconds, cost, np.nan


def sliced(x, y, directions):
    """One run: it is long, and has nothing to warm."""
    start = time.perf_counter()
    distance = ot.sliced_wasserstein_distance(x, y, n_projections=len(directions), projections=directions.T)
    return time.perf_counter() - start, distance, np.nan


def quadratic(x, y, epsilon):
    """The faster of POT's two forms, each at its loosest setting that meets 1e-6; or else the most accurate run."""
    runs = []
    for method in (ot.smooth.smooth_ot_semi_dual, ot.smooth.smooth_ot_dual):
        for threshold in (1e-11, 1e-13, 1e-15, 0):
            runs.append(pot(lambda a, b, cost: method(a, b, cost, epsilon, stopThr=threshold, numItermax=10**5), x, y))
            if runs[-1][2] <= 1e-6:
                break
    return min(runs, key=lambda run: (max(run[2], 1e-6), run[0]))


def margins(m, n):
    return sp.vstack([sp.kron(sp.identity(m), np.ones((1, n))), sp.kron(np.ones((1, m)), sp.identity(n))]).tocsr()


def highs(cost, scale, zeros=None, **program):
    """The faster of HiGHS's simplex and interior point, with masses times `scale` so that its tolerances bite.

    `zeros` is a matrix whose product with the plan must vanish.
    """
    m, n = cost.shape
    sums = scale * np.r_[uniform(m), uniform(n)]
    equations = margins(m, n)
    if zeros is not None:
        equations, sums = sp.vstack([equations, zeros]).tocsr(), np.r_[sums, np.zeros(zeros.shape[0])]
    best = PATIENCE, np.nan, np.nan
    for method in ("highs-ipm", "highs-ds"):
        options = {"time_limit": best[0]}
        seconds, answer = timed(lambda: linprog(cost.ravel(), A_eq=equations, b_eq=sums, method=method,
                                                options=options, **program), budget=1)
        if answer.status == 0 and seconds < best[0]:
            best = judged(seconds, cost, answer.x.reshape(m, n) / scale)
    return best


def capacity(x, y, limit):
    return highs(ot.dist(x, y), len(x), bounds=(0, limit * len(x)))


def budgets(x, y, weights, limit):
    rows = weights.reshape(-1, len(x) * len(y))
    return highs(ot.dist(x, y), len(x), A_ub=sp.csr_matrix(rows), b_ub=np.full(len(rows), limit * len(x)))


def martingale(x, y):
    moves = [sp.block_diag([[y[:, k] - point[k]] for point in x]) for k in range(x.shape[1])]
    return highs(np.sqrt(ot.dist(x, y)), len(x), zeros=sp.vstack(moves))


def quotas(x, y, rows, columns, limit):
    pairs = np.add.outer(rows.ravel() * (columns.max() + 1), columns.ravel()).ravel().astype(int)
    sums = sp.csr_matrix((np.ones(pairs.size), (pairs, np.arange(pairs.size))))
    return highs(ot.dist(x, y), len(x), A_ub=sums, b_ub=np.full(sums.shape[0], limit * len(x)))


def align(x, y, epsilon):
    """One run with POT's defaults, from the points."""
    def solve():
        first, second = (ot.dist(points, metric="euclidean") for points in (x, y))
        if epsilon == 0:
            return ot.gromov.gromov_wasserstein(first, second, log=True)[1]
        return ot.gromov.entropic_gromov_wasserstein(first / first.max(), second / second.max(), epsilon=epsilon, log=True)[1]
    seconds, log = timed(solve, budget=1e-9)
    return seconds, log["gw_dist"], np.nan


def low_rank(x, y, rank):
    """One run with POT's defaults. The cost is taken from the factors, since POT's own is rescaled."""
    seconds, (q, r, g) = timed(lambda: ot.lowrank_sinkhorn(x, y, rank=int(rank)), budget=1e-9)
    rows, columns = q @ (r.sum(0) / g), r @ (q.sum(0) / g)
    cost = rows @ (x * x).sum(1) + columns @ (y * y).sum(1) - 2 * ((x.T @ q) * (y.T @ r) / g).sum()
    return seconds, cost, np.abs(rows - uniform(len(x))).sum() + np.abs(columns - uniform(len(y))).sum()


def lazy(x, y):
    """POT's exact solver that stores no costs. It needs POT 0.9.7."""
    return *timed(lambda: ot.lp.emd2_lazy(x, y, numItermax=2 * 10**9, return_matrix=False), budget=1e-9), np.nan


def batch(x, y, size):
    size = int(size)
    pairs, weights = list(zip(np.split(x, len(x) // size), np.split(y, len(y) // size))), uniform(size)
    seconds, costs = timed(lambda: [ot.emd2(weights, weights, ot.dist(a, b)) for a, b in pairs])
    return seconds, np.mean(costs), 0


def assign(costs, repeats):
    problems = np.split(costs, len(costs) // costs.shape[1]) * int(repeats)
    return *timed(lambda: sum(cost[linear_sum_assignment(cost)].sum() for cost in problems)), 0


def order(cost, count):
    """The first diagonal cells, in order, are the largest."""
    size, chain = cost.size, [k * (len(cost) + 1) for k in range(int(count))]
    lower = np.r_[chain[1:], np.setdiff1d(np.arange(size), chain)]
    upper = np.r_[chain[:-1], np.full(size - len(chain), chain[-1])]
    pick = lambda cells: sp.csr_matrix((np.ones(size - 1), (np.arange(size - 1), cells)), shape=(size - 1, size))
    return highs(cost, len(cost), A_ub=pick(lower) - pick(upper), b_ub=np.zeros(size - 1))


def barycenter(images):
    """The linear program over the occupied pixels; its last variables are the barycenter."""
    pixels = np.indices((28, 28)).reshape(2, -1).T.astype(float)
    occupied = [np.flatnonzero(image) for image in images]
    cost = np.concatenate([ot.dist(pixels, pixels[bins]).ravel() / len(images) for bins in occupied] + [np.zeros(784)])
    sums = np.concatenate([np.r_[np.zeros(784), image[bins] / image.sum()] for image, bins in zip(images, occupied)])
    matrix = sp.hstack([sp.block_diag([margins(784, len(bins)) for bins in occupied]),
                        sp.vstack([-sp.eye(784 + len(bins), 784) for bins in occupied])]).tocsr()
    seconds, answer = timed(lambda: linprog(cost, A_eq=matrix, b_eq=sums, method="highs-ipm"))
    return seconds, answer.fun, np.abs(matrix @ answer.x - sums).sum()


def distances(x, y):
    """The two matrices that a detection needs: between the clean halves, and from clean to suspect."""
    half = len(x) // 2
    return timed(lambda: (ot.dist(x[:half], x[half:]).shape, ot.dist(x, y).shape))[0], np.nan, np.nan


def dgemm(x, y):
    return timed(lambda: (x @ y.T).shape)[0], np.nan, np.nan


def bridge(name):
    def task(reference, rows, columns):
        divergence = gsa.DIVERGENCES[name]
        seconds, density = timed(lambda: gsa.solve(divergence, reference, rows, columns, 1e-8))
        return seconds, (reference * divergence.value(density)).sum(), gsa.error(reference * density, rows, columns)
    return task


globals().update({"bridge_" + name: bridge(name) for name in gsa.DIVERGENCES})

if __name__ == "__main__":
    task = globals()[sys.argv[1]]
    given = {name: float(value) for name, value in (word.split("=") for word in sys.argv[3:])}
    PATIENCE = given.pop("patience", PATIENCE)
    arrays = {name: np.load(Path(sys.argv[2], name + ".npy")) for name in inspect.signature(task).parameters
              if name not in given}
    print(*map(float, task(**arrays, **given)))
