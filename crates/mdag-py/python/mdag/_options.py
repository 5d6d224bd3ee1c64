import operator
import sys
from collections.abc import Callable
from typing import TypeAlias

from mdag import _native

ProgressCallback: TypeAlias = Callable[[str, float], object]


def whole(name: str, value: int, least: int = 0) -> int:
    """Checks an argument, and caps it at what the library's integers hold."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an int, not {type(value).__name__}") from None
    if number < least:
        raise ValueError(f"{name} must be at least {least}")
    return min(number, sys.maxsize)


def options(
    slack: int | None = None,
    threads: int | None = None,
    max_memory: int | None = None,
    progress: ProgressCallback | None = None,
) -> _native.Options:
    if progress is not None and not callable(progress):
        raise TypeError("progress must be a function of a stage and a fraction")
    return _native.Options(
        None if slack is None else whole("slack", slack),
        None if threads is None else whole("threads", threads, 1),
        None if max_memory is None else whole("max_memory", max_memory, 1),
        progress,
    )
