"""Turns users' sequences into the bytes that the library indexes, and results back."""

import ast
import json
import sys
from collections.abc import ItemsView, Iterable, Mapping, Set
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from itertools import pairwise
from typing import Any, TypeAlias

from mdag import _native
from mdag._records import Record

Text: TypeAlias = bytes | list[bytes]

_UNITS = {"str": "char", "Seq": "char", "bytes": "byte", "list": "word", "tuple": "word"}
_UNKNOWN_TOKEN = b"?"


@dataclass(frozen=True)
class Kind:
    """The type of the sequences, and so of the results."""

    name: str
    #: The distinct tokens in order, unless all are strings, which sort as their UTF-8 does.
    tokens: list[Any] | None = field(default=None, repr=False)

    @property
    def unit(self) -> str:
        return _UNITS[self.name]

    @property
    def empty(self) -> Text:
        return [] if self.unit == "word" else b""

    @cached_property
    def _codes(self) -> dict[object, bytes]:
        tokens = self.tokens or []
        digits = len(str(len(tokens)))
        return {token: b"%0*d" % (digits, rank) for rank, token in enumerate(tokens)}

    def encode(self, given: object) -> Text:
        sequence = _unwrap(given)[1]
        found = _kind_name(sequence)
        if _UNITS[found] != self.unit:
            raise TypeError(f"the sequences are of type {self.name}, but this one is {found}")
        if found == "bytes":
            return bytes(sequence)
        if self.unit == "char":
            return _utf8(str(sequence))
        if self.tokens is not None:
            return [self._codes.get(token, _UNKNOWN_TOKEN) for token in sequence]
        # No string's UTF-8 holds this byte.
        return [_utf8(token) if isinstance(token, str) else b"\xff" for token in sequence]

    def encode_or_empty(self, given: object | None) -> Text:
        return self.empty if given is None else self.encode(given)

    def decode(self, text: Text) -> Any:  # noqa: ANN401
        if isinstance(text, list):
            known = self.tokens
            tokens = [_str(token) if known is None else known[int(token)] for token in text]
            return tuple(tokens) if self.name == "tuple" else tokens
        if self.name == "Seq":
            return import_module("Bio.Seq").Seq(_str(text))
        return text if self.name == "bytes" else _str(text)

    def records(self, sequences: _native.Sequences) -> list[Record[Any]]:
        texts = map(self.decode, sequences.texts())
        return [Record(name, text) for name, text in zip(sequences.names, texts, strict=True)]

    @property
    def can_be_saved(self) -> bool:
        """Whether the tokens can be written as literals. Loading a file never runs code."""
        return all(map(_is_literal, self.tokens or ()))

    def describe(self) -> str:
        """The comment of an index, from which `of_saved` knows its kind again."""
        tokens = repr(self.tokens) if self.can_be_saved else None
        return json.dumps({"python": {"kind": self.name, "tokens": tokens}})

    @classmethod
    def of_saved(cls, sequences: _native.Sequences) -> "Kind":
        try:
            described = json.loads(sequences.comment)["python"]
        except (ValueError, TypeError, KeyError):
            return cls({"char": "str", "byte": "bytes"}.get(sequences.unit, "list"))
        return cls(described["kind"], ast.literal_eval(described["tokens"]))


@dataclass(frozen=True)
class Inputs:
    """Sequences as bytes, with what it takes to read results."""

    kind: Kind
    names: list[str]
    texts: list[Text]

    @classmethod
    def of(cls, sequences: Iterable[object]) -> "Inputs":
        if _kind_name(_unwrap(sequences)[1], unordered=True) not in ("list", "tuple"):
            raise TypeError("expected a list of sequences, not one sequence")
        if isinstance(sequences, ItemsView) or hasattr(sequences, "columns"):
            raise TypeError("expected a list of sequences, or a dict from names to sequences")
        if isinstance(sequences, Mapping):
            sequences = [Record(str(name), _unwrap(one)[1]) for name, one in sequences.items()]
        named = [_unwrap(given) for given in sequences]
        if len(named) < 2:
            raise ValueError(f"at least two sequences are needed; found {len(named)}")
        kinds = [_kind_name(sequence) for _, sequence in named]
        if len({_UNITS[kind] for kind in kinds}) > 1:
            raise TypeError(f"the sequences are of different kinds: {sorted(set(kinds))}")
        plain = [sequence for _, sequence in named]
        kind = Kind(kinds[0])
        if kind.unit == "word":
            # NumPy's own scalars could not be saved.
            plain = [one.tolist() if hasattr(one, "tolist") else list(one) for one in plain]
            kind = Kind(kinds[0], _sorted_tokens(plain))
        names = [name or f"seq{number}" for number, (name, _) in enumerate(named, 1)]
        return cls(kind, names, [kind.encode(sequence) for sequence in plain])

    def native(self) -> _native.Sequences:
        return _native.Sequences(self.texts, self.kind.unit, self.names, self.kind.describe())


def _utf8(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")


def _str(text: bytes) -> str:
    return text.decode("utf-8", "surrogatepass")


def _is_bio(value: object, module: str, *classes: str) -> bool:
    """Biopython is never imported here: whoever has its objects has imported it."""
    loaded = sys.modules.get(f"Bio.{module}")
    return loaded is not None and isinstance(value, tuple(getattr(loaded, c) for c in classes))


def _unwrap(given: Any) -> tuple[str | None, Any]:  # noqa: ANN401
    if isinstance(given, Record):
        return given.name, _unwrap(given.sequence)[1]
    if _is_bio(given, "SeqRecord", "SeqRecord"):
        return given.id, given.seq
    return None, given


def _kind_name(sequence: object, *, unordered: bool = False) -> str:
    if isinstance(sequence, str):
        return "str"
    if isinstance(sequence, bytes | bytearray):
        return "bytes"
    if _is_bio(sequence, "Seq", "Seq", "MutableSeq"):
        return "Seq"
    if isinstance(sequence, Iterable) and (unordered or not isinstance(sequence, Set | Mapping)):
        return "tuple" if isinstance(sequence, tuple) else "list"
    raise TypeError(f"{type(sequence).__name__} is not a sequence of symbols")


def _sorted_tokens(sequences: list[list[Any]]) -> list[Any] | None:
    if any(sequence and isinstance(sequence[0], Record) for sequence in sequences):
        raise TypeError("`read` gives a list of sequences; join two as read(a) + read(b)")
    try:
        distinct = {token for sequence in sequences for token in sequence}
        if all(type(token) is str for token in distinct):
            return None
        tokens = sorted(distinct)
    except TypeError as error:
        raise TypeError(f"tokens must be hashable and sortable: {error}") from None
    if not all(earlier < later for earlier, later in pairwise(tokens)):
        raise TypeError("tokens must have a total order, which sets and NaN do not")
    return tokens


def _is_literal(token: Any) -> bool:  # noqa: ANN401
    if type(token) is tuple:
        return all(map(_is_literal, token))
    if type(token) in (int, float):
        return bool(abs(token) <= sys.float_info.max)
    return token is None or type(token) in (str, bytes, bool)
