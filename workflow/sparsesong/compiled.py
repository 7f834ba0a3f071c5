"""Numba kernels that are cached where a cache can be written, and work where none can."""

from collections.abc import Callable
from typing import Any

from numba import njit


def kernel(**options: Any) -> Callable[[Callable], Callable]:
    """`numba.njit` with these options and a cache."""

    def compile_(function: Callable) -> Callable:
        try:
            return njit(cache=True, **options)(function)
        except RuntimeError:  # both the package and the home folder are read-only
            return njit(**options)(function)

    return compile_
