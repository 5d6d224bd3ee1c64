from dataclasses import dataclass
from typing import Generic, TypeVar

S = TypeVar("S")


@dataclass(frozen=True)
class Record(Generic[S]):
    """A sequence with a name. It is accepted wherever a sequence is."""

    name: str
    sequence: S
