"""The three constraints on W = J⁻¹ (section 4.3.1): their gradients, and the way back to them."""

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.settings import Constraint


def constrained_gradient(gradient: NDArray, gram: NDArray, constraint: Constraint) -> NDArray:
    """The part of the relative gradient G that survives `enforce`, given `gram` = JᵀJ.

    When J becomes enforce(J (I + V)), the objective falls by Σ V∘result / neurons.
    """
    if constraint == "rotation":
        return (gradient - gradient.T) / 2
    if constraint == "determinant":
        return gradient - np.diag(gradient).mean() * np.eye(len(gradient), dtype=gradient.dtype)
    return gradient - gram * np.diag(gradient)


def enforce(decoder: NDArray, constraint: Constraint) -> NDArray:
    """A matrix near `decoder` with diag(JᵀJ) = 1 (Eq. 4.20), |det J| = 1 or JᵀJ = I."""
    if constraint == "rotation":
        values, axes = np.linalg.eigh(decoder.T @ decoder)
        return decoder @ ((axes / np.sqrt(values)) @ axes.T)
    if constraint == "determinant":
        return decoder * float(np.exp(-np.linalg.slogdet(decoder)[1] / len(decoder)))
    return decoder / np.linalg.norm(decoder, axis=0)
