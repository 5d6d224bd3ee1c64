"""Every pair of a set of sequences, here or on an executor."""

import math
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future
from decimal import Decimal
from itertools import combinations
from typing import TypeAlias, TypedDict, TypeVar

from mdag import _native
from mdag._kinds import Inputs, Text
from mdag._options import ProgressCallback, options
from mdag._records import Record

S = TypeVar("S")
#: A summary, or a text that names the limit that a pair is past.
_Outcome: TypeAlias = dict[str, int] | str
#: Slack, threads and memory, as plain values that any executor can send.
_Settings: TypeAlias = tuple[int | None, int | None, int | None]

#: Enough to keep a large cluster busy, without handing it millions of tasks at once.
_MOST_PENDING = 4096


class PairRow(TypedDict):
    """One pair. Its figures are None if it is past a limit, which `status` then names."""

    first: str
    second: str
    first_length: int
    second_length: int
    log10_count: float | None
    shortest: int | None
    longest: int | None
    #: Exact. A count beyond the range of floats is a `Decimal`, as pandas 2 refuses such an int.
    longest_count: int | Decimal | None
    one_shorter_count: int | Decimal | None
    status: str


def pairs(
    sequences: Iterable[Record[S] | S],
    *,
    executor: Executor | None = None,
    slack: int | None = None,
    containing: S | None = None,
    threads: int | None = None,
    max_memory: int | None = None,
    progress: ProgressCallback | None = None,
) -> list[PairRow]:
    """Compares every pair, in the order of `itertools.combinations`.

    With an `executor`, such as a Dask client's `get_executor()`, each pair is one task. Then
    `threads`, by default 1, and `max_memory` hold for each task; otherwise for all together.
    """
    inputs = Inputs.of(sequences)
    part = inputs.kind.encode_or_empty(containing)
    native, local = inputs.native(), options(slack, threads, max_memory, progress)
    chosen = list(combinations(range(len(inputs.texts)), 2))
    if executor is None:
        outcomes = native.pairs(local, chosen, part)
    else:
        outcomes = []
        settings = (slack, threads or 1, max_memory)
        for outcome in _on_executor(executor, inputs, chosen, part, settings):
            outcomes.append(outcome)
            if progress is not None:
                progress("pairs", len(outcomes) / len(chosen))
    described = list(zip(inputs.names, native.lengths, strict=True))
    return [
        _row(described[a], described[b], outcome)
        for (a, b), outcome in zip(chosen, outcomes, strict=True)
    ]


def _on_executor(
    executor: Executor,
    inputs: Inputs,
    chosen: list[tuple[int, int]],
    part: Text,
    settings: _Settings,
) -> Iterator[_Outcome]:
    pending: deque[Future[_Outcome]] = deque()
    try:
        for a, b in chosen:
            texts = [inputs.texts[a], inputs.texts[b]]
            pending.append(executor.submit(_compare, texts, inputs.kind.unit, part, settings))
            if len(pending) > _MOST_PENDING:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _compare(texts: list[Text], unit: str, part: Text, settings: _Settings) -> _Outcome:
    pair = _native.Sequences(texts, unit, ["", ""], "")
    return pair.pairs(options(*settings), [(0, 1)], part)[0]


def _row(first: tuple[str, int], second: tuple[str, int], outcome: _Outcome) -> PairRow:
    stats = {} if isinstance(outcome, str) else outcome
    return PairRow(
        first=first[0],
        second=second[0],
        first_length=first[1],
        second_length=second[1],
        log10_count=math.log10(stats["count"]) if stats.get("count") else None,
        shortest=stats.get("shortest"),
        longest=stats.get("longest"),
        longest_count=_loadable(stats.get("longest_count")),
        one_shorter_count=_loadable(stats.get("one_shorter_count")),
        status=outcome if isinstance(outcome, str) else "ok",
    )


def _loadable(count: int | None) -> int | Decimal | None:
    return Decimal(count) if count is not None and count > sys.float_info.max else count
