from collections.abc import Callable, Iterator

import peer
from inputs import Setting, edited, unrelated
from measure import Run, mdag
from report import Row


def beside_mcdag(_: Setting) -> Iterator[Row]:
    for count, length, speed in [(3, 150, 10), (3, 200, 10), (4, 80, 3)]:
        runs = peer.side_by_side(unrelated(count, length))
        yield from peer.rows(f"{count} random DNA of {length}", runs, speed, 1)


def _tandem_repeats(length: int) -> list[str]:
    return [edited("ACG" * (length // 3), 0.001, seed) for seed in range(3)]


def _long_runs(length: int) -> list[str]:
    half = length // 2
    return ["A" * half + "C" * half, "C" * half + "A" * half, "AC" * half]


def _extend_and_check(setting: Setting, sequences: list[str]) -> tuple[Run, Run]:
    fasta, query = setting.fasta(sequences), setting.scratch / "query"
    extended = mdag("extend", fasta)
    query.write_text(extended.output)
    return extended, mdag("check", fasta, "--query-file", query)


def without_index(setting: Setting) -> Iterator[Row]:
    kinds: dict[str, Callable[[int], list[str]]] = {
        "random": lambda length: unrelated(3, length),
        "tandem repeats": _tandem_repeats,
        "long runs": _long_runs,
    }
    for kind, make in kinds.items():
        small, large = (_extend_and_check(setting, make(length)) for length in (10**6, 10**7))
        for command, one, ten in zip(("extend", "check"), small, large, strict=True):
            work = f"`{command}`, 3 sequences, {kind}: 10 Mb against 1 Mb"
            yield Row(work, f"{ten}; {one}", ten.seconds / one.seconds, at_most=15)
