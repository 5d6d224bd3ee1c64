"""An index in a few figures, printed without turning a huge integer into text."""

from dataclasses import asdict, dataclass
from decimal import MAX_EMAX, Context
from html import escape

_MOST_SEQUENCES_SHOWN = 8


def brief(number: int | None) -> str:
    if number is None or number < 10**15:
        return str(number)
    return f"{Context(prec=4, Emax=MAX_EMAX).create_decimal(number):.3e}"


@dataclass(frozen=True, repr=False)
class Stats:
    """A summary of an index."""

    #: The number of MCSs.
    count: int
    #: The least and greatest length; None if `containing` left no MCS.
    shortest: int | None
    longest: int | None
    #: How many MCSs have the greatest length, and how many in the index are one shorter.
    longest_count: int
    one_shorter_count: int
    #: The size of the minimal automaton.
    states: int
    transitions: int
    #: The size of the compact DAG.
    nodes: int
    edges: int

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={brief(value)}" for name, value in asdict(self).items())
        return f"Stats({fields})"


def as_html(stats: Stats, names: list[str], lengths: list[int], slack: int | None) -> str:
    sequences = [f"{name} ({length})" for name, length in zip(names, lengths, strict=True)]
    if len(sequences) > _MOST_SEQUENCES_SHOWN:
        sequences[_MOST_SEQUENCES_SHOWN:] = [f"and {len(names) - _MOST_SEQUENCES_SHOWN} more"]
    rows = {"sequences": ", ".join(sequences), "MCSs": brief(stats.count)}
    if slack is not None:
        rows["slack"] = str(slack)
    if stats.count:
        rows["lengths"] = f"{stats.shortest} to {stats.longest}"
        rows["longest MCSs"] = brief(stats.longest_count)
    rows["compact DAG"] = f"{stats.nodes} nodes, {stats.edges} edges"
    cells = (
        f'<tr><th>{label}</th><td style="text-align: left">{escape(value)}</td></tr>'
        for label, value in rows.items()
    )
    return f"<table><caption>Mdag</caption>{''.join(cells)}</table>"
