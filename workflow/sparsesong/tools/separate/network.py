"""A small perceptron with one logistic output, whose targets may lie between 0 and 1."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

_HIDDEN = (64, 32)
_RATE = 6e-3
_WARM_UP = 20
_MOMENTUM, _MEMORY = 0.9, 0.99

Network = Sequence[NDArray]  # each layer's weights, (inputs, outputs), and then its biases


def predict(network: Network, inputs: NDArray) -> NDArray:
    """(samples,) from (samples, inputs)."""
    return _layers(network, inputs)[-1][:, 0]


def gradient(network: Network, inputs: NDArray, targets: NDArray) -> Network:
    """The gradient of the mean cross-entropy."""
    *layers, outputs = _layers(network, inputs)
    error = (outputs - targets[:, None]) / len(inputs)
    slopes: list[NDArray] = []
    for i in reversed(range(len(layers))):
        slopes = [layers[i].T @ error, error.sum(axis=0), *slopes]
        if i:
            error = (error @ network[2 * i].T) * (layers[i] > 0)
    return slopes


def fit_network(
    inputs: Callable[[NDArray], NDArray],
    targets: NDArray,
    batches: NDArray,
    rng: np.random.Generator,
) -> Network:
    """A step of Adam for each row of indices in `batches`, at a rate that falls to zero."""
    network = []
    for shape in pairwise([inputs(batches[0]).shape[1], *_HIDDEN, 1]):
        network += [rng.standard_normal(shape, np.float32) * shape[0] ** -0.5]
        network += [np.zeros(shape[1], np.float32)]
    means, squares = ([np.zeros_like(part) for part in network] for _ in range(2))
    for step, batch in enumerate(batches, start=1):
        rate = _RATE * min(step / _WARM_UP, 1) * (1 - step / (len(batches) + 1))
        rate *= (1 - _MEMORY**step) ** 0.5
        slopes = gradient(network, inputs(batch), targets[batch])
        for part, slope, mean, square in zip(network, slopes, means, squares, strict=True):
            mean += (1 - _MOMENTUM) * (slope - mean)
            # The constant keeps a dead unit's square from decaying into slow denormal numbers.
            square += (1 - _MEMORY) * (slope * slope + 1e-16 - square)
            part -= rate * mean / np.sqrt(square)
    return network


def _layers(network: Network, inputs: NDArray) -> list[NDArray]:
    layers = [inputs]
    for weights, biases in zip(network[:-2:2], network[1:-2:2], strict=True):
        layers.append(np.maximum(layers[-1] @ weights + biases, 0))
    return [*layers, expit(layers[-1] @ network[-2] + network[-1])]
