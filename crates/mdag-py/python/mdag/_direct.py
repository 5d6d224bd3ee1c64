"""Answers that need no index."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from mdag._kinds import Inputs
from mdag._options import ProgressCallback, options, whole
from mdag._records import Record

S = TypeVar("S")


@dataclass(frozen=True)
class Verdict:
    """Whether a query is an MCS, as its truth value, and if not, why."""

    #: The first sequence, from 0, that does not hold the query.
    lacking: int | None = None
    #: Where a symbol can be inserted, as for `list.insert`, and one that can.
    position: int | None = None
    symbol: object = None

    def __bool__(self) -> bool:
        return self.lacking is None and self.position is None


def check(sequences: Iterable[Record[S] | S], query: S) -> Verdict:
    """Says whether `query` is an MCS of the sequences, in linear time."""
    inputs = Inputs.of(sequences)
    lacking, insertion = inputs.native().check(inputs.kind.encode(query))
    if insertion is None:
        return Verdict(lacking)
    return Verdict(position=insertion[0], symbol=inputs.kind.decode(insertion[1])[0])


def extend(sequences: Iterable[Record[S] | S], query: S | None = None) -> S:
    """One MCS that has `query` as a subsequence, in near-linear time. It need not be a longest."""
    inputs = Inputs.of(sequences)
    found = inputs.native().extend(inputs.kind.encode_or_empty(query))
    if found is None:
        raise ValueError("the query is not a subsequence of every sequence")
    mcs: S = inputs.kind.decode(found)
    return mcs


def count(
    sequences: Iterable[Record[S] | S],
    *,
    threads: int | None = None,
    max_memory: int | None = None,
    progress: ProgressCallback | None = None,
) -> int:
    """The exact number of MCSs. For two sequences it takes far less memory than an index."""
    return Inputs.of(sequences).native().count(options(None, threads, max_memory, progress))


def first(
    sequences: Iterable[Record[S] | S],
    n: int,
    *,
    prefix: S | None = None,
    max_memory: int | None = None,
) -> list[S]:
    """The first `n` MCSs that start with `prefix`. For two sequences it builds no index."""
    inputs = Inputs.of(sequences)
    start = inputs.kind.encode_or_empty(prefix)
    found = inputs.native().first(options(max_memory=max_memory), start, whole("n", n))
    return [inputs.kind.decode(text) for text in found]
