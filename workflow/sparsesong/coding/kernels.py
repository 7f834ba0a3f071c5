"""The compiled loops. They share one file because Numba's cache watches only a kernel's own.

`weights`, where a kernel takes them, has one for each sample, and counts in sums but not in slopes.
"""

import numpy as np
from numpy.typing import NDArray

from sparsesong.compiled import kernel

# Reordered sums let the loops vectorise; NaN still propagates, so divergence can be seen.
_kernel = kernel(nogil=True, fastmath={"reassoc", "contract", "nsz"}, error_model="numpy")
_FRAMES = 32  # summed in the currents' own precision, while they are in the processor's cache


@_kernel
def sharp_cost(
    currents: NDArray,
    slopes: NDArray,
    threshold: float,
    y0: float,
    c: float,
    weights: NDArray | None = None,
) -> float:
    """Sum Eq. 4.18 over (samples, neurons), and write its derivative to `slopes`."""
    real = currents.dtype.type
    theta, minimum, slope, half = real(threshold), real(y0), real(c), real(0.5)
    total = 0.0
    for t in range(currents.shape[0]):
        row = real(0)
        for i in range(currents.shape[1]):
            y = currents[t, i]
            below = y - minimum
            row += slope * (y - theta) if y > theta else half * below * below
            slopes[t, i] = slope if y > theta else below
        total += row if weights is None else row * weights[t]
    return total


@_kernel
def smooth_cost(
    currents: NDArray,
    slopes: NDArray,
    threshold: float,
    y0: float,
    c: float,
    width: float,
    weights: NDArray | None = None,
) -> float:
    """Sum Eq. 4.33 over (samples, neurons), and write its derivative (Eq. 4.35) to `slopes`."""
    real = currents.dtype.type
    theta, minimum, slope, half = real(threshold), real(y0), real(c), real(0.5)
    one, steepness, limit = real(1), real(2 / width), real(20)
    total = 0.0
    for t in range(currents.shape[0]):
        row = real(0)
        for i in range(currents.shape[1]):
            y = currents[t, i]
            # U = 1 / (1 + e^x). libm's exp does not vectorise; (Padé of e^(x/16))^16 does.
            x = min(max(steepness * (y - theta), -limit), limit) * real(1 / 16)
            even = one + x * x * (real(3 / 28) + x * x * real(1 / 1680))
            odd = x * (half + x * x * real(1 / 84))
            u = one / (one + ((even + odd) / (even - odd)) ** 16)
            below = y - minimum
            quadratic, linear = half * below * below, slope * (y - theta)
            row += u * quadratic + (one - u) * linear
            du = -steepness * u * (one - u)
            slopes[t, i] = u * below + (one - u) * slope + du * (quadratic - linear)
        total += row if weights is None else row * weights[t]
    return total


@_kernel
def subthreshold_mean(currents: NDArray, threshold: float, weights: NDArray | None = None) -> float:
    """y_E-, the mean of the currents at or below the threshold; the threshold if there are none."""
    real = currents.dtype.type
    total, count = 0.0, 0.0
    for t in range(currents.shape[0]):
        row, below = real(0), real(0)
        for i in range(currents.shape[1]):
            y = currents[t, i]
            row += y if y <= real(threshold) else real(0)
            below += real(1) if y <= real(threshold) else real(0)
        total += row if weights is None else row * weights[t]
        count += below if weights is None else below * weights[t]
    return total / count if count else threshold


@_kernel
def mean_rates(currents: NDArray, thresholds: NDArray, binary: bool) -> NDArray:
    """Each neuron's mean firing rate at each threshold, (thresholds, neurons), in one pass."""
    real = currents.dtype.type
    means, part = np.zeros((len(thresholds), currents.shape[1])), np.zeros(currents.shape[1], real)
    for first in range(0, len(currents), _FRAMES):
        frames = currents[first : first + _FRAMES]
        for k in range(len(thresholds)):
            theta = real(thresholds[k])
            for t in range(len(frames)):
                for i in range(len(part)):
                    excess = max(frames[t, i] - theta, real(0))
                    part[i] += real(excess > 0) if binary else excess
            for i in range(len(part)):
                means[k, i] += part[i] / len(currents)
                part[i] = 0
    return means


@_kernel
def decoding_errors(
    currents: NDArray, decoded: NDArray, patterns: NDArray, threshold: float, expected: NDArray
) -> float:
    """Σ |J (y - known)|² (Eq. 4.46), given `decoded` = J (y - expected) and `patterns` = Jᵀ.

    Only the few neurons above the threshold have anything to take away from `decoded`.
    """
    total, error = 0.0, np.zeros(decoded.shape[1], decoded.dtype)
    for t in range(len(currents)):
        for j in range(len(error)):
            error[j] = decoded[t, j]
        for i in range(len(patterns)):
            if currents[t, i] > threshold:
                known = currents[t, i] - expected[i]
                for j in range(len(error)):
                    error[j] -= known * patterns[i, j]
        row = error.dtype.type(0)
        for j in range(len(error)):
            row += error[j] * error[j]
        total += row
    return total
