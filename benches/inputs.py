"""The genomes, and seeded simulated sequences."""

import random
import string
from dataclasses import dataclass
from pathlib import Path

#: McDag reserves `#` and `$`.
LETTERS = string.ascii_letters + string.digits + string.punctuation.replace("#$", "")


@dataclass(frozen=True)
class Setting:
    data: Path
    scratch: Path

    @property
    def hiv(self) -> list[Path]:
        return [self.data / "hiv" / name for name in ("AF005496.fa", "K03454.fa")]

    @property
    def sars(self) -> list[Path]:
        return [self.data / "virus" / name for name in ("sars2_MN908947.fa", "sars1_NC_004718.fa")]

    def fasta(self, sequences: list[str]) -> Path:
        path = self.scratch / "simulated.fa"
        path.write_text("".join(f">s{at}\n{one}\n" for at, one in enumerate(sequences)))
        return path


def bases(paths: list[Path], length: int | None = None) -> list[str]:
    return ["".join(path.read_text().splitlines()[1:]).upper()[:length] for path in paths]


def unrelated(count: int, length: int, alphabet: str = "ACGT", seed: int = 1) -> list[str]:
    generator = random.Random(seed)
    return ["".join(generator.choices(alphabet, k=length)) for _ in range(count)]


def edited(sequence: str, rate: float, seed: int = 2) -> str:
    """With substitutions, insertions and deletions in equal parts."""
    generator, symbols = random.Random(seed), list(sequence)
    for at in generator.sample(range(len(symbols)), round(rate * len(symbols))):
        other = generator.choice("ACGT".replace(symbols[at], ""))
        symbols[at] = generator.choice([other, symbols[at] + other, ""])
    return "".join(symbols)


def related(length: int, rate: float) -> list[str]:
    (original,) = unrelated(1, length)
    return [original, edited(original, rate)]
