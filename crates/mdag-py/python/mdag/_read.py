import warnings
from os import PathLike
from typing import Any, Literal

from mdag import _native
from mdag._kinds import Kind
from mdag._records import Record


def read(
    path: str | PathLike[str],
    *,
    format: Literal["auto", "fasta", "fastq", "text", "lines"] = "auto",
    unit: Literal["char", "byte", "word", "line"] = "char",
    encoding: str | None = None,
    ignore_case: bool | None = None,
) -> list[Record[Any]]:
    """Reads a FASTA, FASTQ or text file, compressed or not, as the command line does.

    A sequence is a `str`, `bytes` for the unit "byte", or a list of `str` for "word" and "line".
    FASTA and FASTQ are upper-cased unless `ignore_case` is False; text only if it is True.
    What is dropped or looks like a mistake is reported as a `UserWarning`.
    """
    sequences, remarks = _native.Sequences.read(path, format, unit, encoding, ignore_case)
    for remark in remarks:
        warnings.warn(remark, stacklevel=2)
    return Kind.of_saved(sequences).records(sequences)
