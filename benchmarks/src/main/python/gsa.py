"""The generalized Sinkhorn algorithm as the paper states it, vectorized with numpy: the peer of the bridge suite."""
from collections import namedtuple

import numpy as np
from scipy.special import expit, wrightomega, xlogy

# The value f(z); the density z as a function of the summed potentials; its slope, in terms of z; the potentials' bound.
Divergence = namedtuple("Divergence", "value density slope bound")

DIVERGENCES = {
    "kl": Divergence(lambda z: xlogy(z, z) - z + 1, np.exp, lambda z: z, np.inf),
    "jeffreys": Divergence(lambda z: (z - 1) * np.log(z), lambda t: 1 / wrightomega(1 - t), lambda z: z * z / (z + 1), np.inf),
    "jensen_shannon": Divergence(lambda z: (xlogy(z, z) - xlogy(z + 1, (z + 1) / 2)) / 2,
                                 lambda t: 1 / (2 * np.exp(-2 * t) - 1), lambda z: 2 * z * (z + 1), np.log(2) / 2),
    "chi_squared": Divergence(lambda z: (z - 1) ** 2, lambda t: np.maximum(0, 1 + t / 2), lambda z: (z > 0) / 2, np.inf),
    "binomial": Divergence(lambda z: xlogy(z, z / 5) + xlogy(10 - z, (10 - z) / 5), lambda t: 10 * expit(t),
                           lambda z: z * (1 - z / 10), np.inf),
    "hellinger": Divergence(lambda z: (np.sqrt(z) - 1) ** 2 / 2, lambda t: 1 / (1 - 2 * t) ** 2,
                            lambda z: 4 * z * np.sqrt(z), 0.5),
    "geometric": Divergence(lambda z: xlogy(z, z) - xlogy(z + 1, z + 1), lambda t: 1 / np.expm1(-t),
                            lambda z: z * (z + 1), 0),
}


def error(table, rows, columns):
    return np.abs(table.sum(1) - rows.ravel()).sum() + np.abs(table.sum(0) - columns.ravel()).sum()


def fit(divergence, reference, own, other, sums, axis, tolerance):
    """Newton's method on every line at once, kept inside the domain. Returns the potentials and the first error."""
    ceiling, first = divergence.bound - other.max(), None
    while True:
        density = divergence.density(own + other)
        excess = (reference * density).sum(axis, keepdims=True) - sums
        size = np.abs(excess).sum()
        first = size if first is None else first
        if size <= tolerance:
            return own, first, density
        step = excess / (reference * divergence.slope(density)).sum(axis, keepdims=True)
        own = np.minimum(own - np.clip(step, -1, 1), (own + ceiling) / 2)


def solve(divergence, reference, rows, columns, tolerance):
    """The density whose table is within the tolerance of the margins, in L1."""
    if divergence is DIVERGENCES["kl"]:
        down = np.ones(rows.shape)
        while True:
            across = columns / (down.T @ reference)
            sums = reference @ across.T
            if np.abs(down * sums - rows).sum() <= tolerance:
                return down * across
            down = rows / sums
    alpha, beta = np.full(rows.shape, min(0, divergence.bound - 0.3)), np.zeros(columns.shape)
    alpha = fit(divergence, reference, alpha, beta, rows, 1, tolerance / 2)[0]
    while True:
        beta = fit(divergence, reference, beta, alpha, columns, 0, tolerance / 2)[0]
        alpha, first, density = fit(divergence, reference, alpha, beta, rows, 1, tolerance / 2)
        if first <= tolerance / 2:
            return density
