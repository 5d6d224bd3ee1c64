"""McDag beside mdag, on the same sequences."""

import json
import os
import re
from collections.abc import Iterator
from decimal import Decimal

from measure import Run, literals, mdag, timed
from report import Row, require


def mcdag(flag: str, sequences: list[str]) -> Run:
    if "MCDAG_BIN" not in os.environ:
        raise SystemExit("this suite needs MCDAG_BIN, the path of an optimised McDag")
    return timed(os.environ["MCDAG_BIN"], "-z", flag, *sequences, runs=1)


def agrees(ours: str | int, printed: str) -> bool:
    """To the six digits that McDag prints."""
    last_digit = Decimal(10) ** (Decimal(printed).adjusted() - 5)
    return abs(Decimal(ours) - Decimal(printed)) <= last_digit * Decimal("0.5001")


def side_by_side(sequences: list[str]) -> tuple[Run, Run]:
    """Our run and McDag's, once their answers are seen to agree."""
    ours, theirs = mdag("stats", "--json", *literals(sequences)), mcdag("-r", sequences)
    labels = {
        "count": "number of McDag paths:",
        "longest": "lcs_length:",
        "longest_count": "#lcs:",
        "one_shorter_count": "#(lcs-1):",
    }
    stats = json.loads(ours.output)
    for key, label in labels.items():
        (printed,) = re.findall(re.escape(label) + r" (\S+)", theirs.output)
        require(agrees(stats[key], printed), f"{key}: McDag has {printed}")
    return ours, theirs


def rows(work: str, runs: tuple[Run, Run], speed: float, memory: float | None) -> Iterator[Row]:
    ours, theirs = runs
    yield Row(
        f"{work}: faster", f"{ours}; McDag {theirs}", theirs.seconds / ours.seconds, at_least=speed
    )
    if memory:
        yield Row(f"{work}: smaller", "", theirs.peak / ours.peak, at_least=memory)
