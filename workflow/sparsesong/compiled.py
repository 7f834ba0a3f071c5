"""Numba kernels that are cached where a cache can be written, and work where none can."""

from collections.abc import Callable
from functools import partial
from typing import Any

from numba import njit


def kernel(**options: Any) -> Callable[[Callable], Callable]:
    """`numba.njit` with these options and a cache."""

    def compile_(function: Callable) -> Callable:
        try:
            dispatcher = njit(cache=True, **options)(function)
        except RuntimeError:  # both the package and the home folder are read-only
            return njit(**options)(function)
        if hasattr(dispatcher, "compile"):  # not under NUMBA_DISABLE_JIT
            dispatcher.compile = partial(_despite_a_full_disk, dispatcher.compile)
        return dispatcher

    return compile_


def _despite_a_full_disk(compile_: Callable, signature: Any) -> Any:
    try:
        return compile_(signature)
    except OSError:  # Numba keeps what it compiled before it saves it, and now finds that
        return compile_(signature)
