import json
import statistics
import time
import timeit
from collections.abc import Iterator

from rapidfuzz.distance import LCSseq

from inputs import Setting, bases, related
from measure import MB, Run, mdag
from report import Row, require


def _slack_2(setting: Setting, sequences: list[str]) -> tuple[Run, int, int]:
    """The run, the LCS length, and n + distance²."""
    run = mdag("stats", "--json", "--slack", 2, setting.fasta(sequences))
    longest = json.loads(run.output)["longest"]
    return run, longest, len(sequences[0]) + (sum(map(len, sequences)) - 2 * longest) ** 2


def beside_rapidfuzz(setting: Setting) -> Iterator[Row]:
    close = related(10**6, 0.001)
    one, longest, small = _slack_2(setting, close)
    started = time.perf_counter()
    require(LCSseq.similarity(*close) == longest, "the LCS length of 1 Mb")
    theirs = time.perf_counter() - started
    work = "1 Mb, 0.1% edits, slack 2"
    measured = f"{one}; `similarity` {theirs:.3g} s"
    yield Row(f"{work}: faster", measured, theirs / one.seconds, at_least=20)
    yield Row(f"{work}: memory", "", one.peak / MB, "MB", at_most=250)

    far = _slack_2(setting, related(10**6, 0.01))[0]
    yield Row("1 Mb, 1% edits, slack 2: memory", str(far), far.peak / MB, "MB", at_most=1000)

    ten, _, large = _slack_2(setting, related(10**7, 0.001))
    work = "10 Mb against 1 Mb, 0.1% edits, within the growth of n + distance²"
    yield Row(f"{work}: time", str(ten), ten.seconds / one.seconds, at_most=large / small)
    yield Row(f"{work}: memory", "", ten.peak / one.peak, at_most=large / small)

    genomes = bases(setting.sars)
    ours = mdag("stats", "--json", "--slack", 0, *setting.sars)
    require(LCSseq.similarity(*genomes) == json.loads(ours.output)["longest"], "the SARS LCS")
    theirs = statistics.median(timeit.repeat(lambda: LCSseq.editops(*genomes), number=1, repeat=7))
    measured = f"{ours}; `editops` {theirs:.3g} s"
    yield Row("SARS pair, slack 0: time taken", measured, ours.seconds / theirs, at_most=10)
