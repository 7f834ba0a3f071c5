"""Numba kernels that are cached where a cache can be written, and work where none can."""

from collections.abc import Callable
from functools import cache, partial, wraps
from threading import Lock
from typing import Any

_lock = Lock()  # or two threads would each compile a kernel


def kernel(**options: Any) -> Callable[[Callable], Callable]:
    """`numba.njit` with these options and a cache. One kernel cannot call another.

    Numba is imported at the first call, since many jobs import a kernel and never call it.
    """

    def decorate(function: Callable) -> Callable:
        dispatcher = cache(partial(_dispatcher, function, options))

        @wraps(function)
        def call(*arguments: Any) -> Any:
            with _lock:
                compiled = dispatcher()
            return compiled(*arguments)

        return call

    return decorate


def _dispatcher(function: Callable, options: dict[str, Any]) -> Callable:
    from numba import njit

    try:
        dispatcher = njit(cache=True, **options)(function)
    except RuntimeError:  # both the package and the home folder are read-only
        return njit(**options)(function)
    if hasattr(dispatcher, "compile"):  # not under NUMBA_DISABLE_JIT
        dispatcher.compile = partial(_despite_a_full_disk, dispatcher.compile)
    return dispatcher


def _despite_a_full_disk(compile_: Callable, signature: Any) -> Any:
    try:
        return compile_(signature)
    except OSError:  # Numba keeps what it compiled before it saves it, and now finds that
        return compile_(signature)
