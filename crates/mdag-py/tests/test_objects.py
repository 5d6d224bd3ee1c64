"""What makes an index behave like other Python objects."""

import pickle
import signal
import subprocess
import sys
import threading
import time
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord
from oracle import dna, swaps

import mdag

PAIR = ["TCACAGAGA", "ACCCGTAGG"]


def test_biopython_in_and_out():
    index = mdag.Mdag([SeqRecord(Seq(PAIR[0]), id="left"), MutableSeq(PAIR[1])])
    assert isinstance(index[0], Seq) and index[0] == "ACAGG"
    assert index.rank(Seq("TAGG")) == index.rank("TAGG") == 4
    assert [record.name for record in index.sequences] == ["left", "seq2"]


def test_counts_past_the_limit_on_digits():
    index = mdag.Mdag(swaps(15_000), slack=0)
    assert index.count == 2**15_000 and index
    assert index.rank(index[-1]) == index.count - 1
    assert next(iter(index)) == index[0] == index[:2][0]
    assert repr(index) == "<Mdag of 2 sequences: 2.818e+4515 MCSs, lengths 15000 to 15000>"
    assert "2.818e+4515" in repr(index.stats) and "2.818e+4515" in index._repr_html_()
    assert abs(index.lengths()[15_000] / index.count - 1) < 1e-9
    with pytest.raises(IndexError, match=r"2\.818e"):
        index[index.count]
    with pytest.raises(TypeError, match=r"\.count"):
        len(index)


def test_names_stay_text_in_a_notebook():
    html = mdag.Mdag({"<script>": "ab", "b": "ba"})._repr_html_()
    assert "&lt;script&gt;" in html and "<script>" not in html


@pytest.mark.parametrize(
    "sequences",
    [
        PAIR,
        [b"ab\xff", b"\xffab"],
        [["a b", "c"], ["c", "a b"]],
        np.array(swaps(6)),
        list(map(Seq, PAIR)),
    ],
)
def test_save_and_load_keep_the_kind(sequences, tmp_path):
    index = mdag.Mdag(sequences)
    index.save(tmp_path / "index")
    loaded = mdag.Mdag.load(tmp_path / "index")
    loaded.verify()
    assert list(loaded) == list(index) and type(loaded[0]) is type(index[0])
    assert loaded.sample(9, seed=3) == index.sample(9, seed=3)


def test_other_tokens_are_pickled_not_saved(tmp_path):
    half, third = Fraction(1, 2), Fraction(1, 3)
    index = mdag.Mdag([[half, third], [third, half]])
    with pytest.raises(TypeError, match="pickle"):
        index.save(tmp_path / "index")
    assert list(pickle.loads(pickle.dumps(index))) == [[third], [half]]


def test_files_are_shared_with_the_command_line(cli, tmp_path):
    cli("build", "-s", "a b c", "-s", "b a c", "--unit", "word", "-o", tmp_path / "words")
    assert list(mdag.Mdag.load(tmp_path / "words")) == [["a", "c"], ["b", "c"]]
    mdag.Mdag(PAIR).save(tmp_path / "pair")
    assert cli("sample", tmp_path / "pair", "-n", "9", "--seed", "1").split() == mdag.Mdag(
        PAIR
    ).sample(9, seed=1)


def test_read(tmp_path):
    (tmp_path / "two.fa").write_bytes(b">a x\r\nac-gt\r\n>b\r\nAGCT")
    with pytest.warns(UserWarning, match="gaps"):
        records = mdag.read(tmp_path / "two.fa")
    assert records == [mdag.Record("a", "ACGT"), mdag.Record("b", "AGCT")]
    assert list(mdag.Mdag(records)) == ["ACT", "AGT"]
    (tmp_path / "log").write_bytes(b"caf\xe9 au lait\n")
    with pytest.raises(ValueError, match="line 1"):
        mdag.read(tmp_path / "log")
    words = mdag.read(tmp_path / "log", encoding="latin1", unit="word")
    assert words[0].sequence == ["café", "au", "lait"]


@pytest.mark.parametrize(
    ("error", "call"),
    [
        (TypeError, lambda: mdag.Mdag("ACGT")),
        (TypeError, lambda: mdag.Mdag(SeqRecord(Seq("ACGT")))),
        (TypeError, lambda: mdag.Mdag({"a": "AC", "b": "CA"}.items())),
        (TypeError, lambda: mdag.Mdag(pd.DataFrame({"a": ["A"], "b": ["C"]}))),
        (MemoryError, lambda: mdag.Mdag(PAIR).sample(10**12)),
        (MemoryError, lambda: mdag.Mdag(swaps(100), slack=0)[1:]),
        (TypeError, lambda: mdag.Mdag(["a", b"a"])),
        (TypeError, lambda: mdag.Mdag([[1], ["a"]])),
        (TypeError, lambda: mdag.Mdag([[[1]], [[1]]])),
        (TypeError, lambda: mdag.Mdag([{1, 2}, {2}])),
        (TypeError, lambda: mdag.Mdag([[float("nan"), 1.0], [1.0]])),
        (TypeError, lambda: mdag.Mdag(PAIR, 2)),
        (TypeError, lambda: mdag.Mdag(PAIR).rank(b"TAGG")),
        (ValueError, lambda: mdag.Mdag(["a"])),
        (ValueError, lambda: mdag.Mdag(PAIR, slack=-1)),
        (ValueError, lambda: mdag.Mdag(PAIR).rank("TAG")),
        (ValueError, lambda: mdag.Mdag(PAIR, containing="TT").sample()),
        (ValueError, lambda: mdag.Mdag.load(__file__)),
        (IndexError, lambda: mdag.Mdag(PAIR)[-6]),
        (FileNotFoundError, lambda: mdag.read("no such file")),
        (MemoryError, lambda: mdag.Mdag([dna(3000, 1), dna(3000, 2)], max_memory=2**22)),
        (ZeroDivisionError, lambda: mdag.Mdag(PAIR, progress=lambda stage, done: 1 / 0)),
    ],
)
def test_errors_are_ordinary(error, call):
    with pytest.raises(error):
        call()


def test_the_gil_is_released():
    """The count goes on until this thread has run while it was under way."""
    started, seen = threading.Event(), threading.Event()
    outcome = []

    def progress(stage, done):
        if seen.is_set():
            raise InterruptedError
        started.set()

    def work():
        try:
            mdag.count([dna(9000, 1), dna(9000, 2)], threads=1, progress=progress)
        except InterruptedError:
            outcome.append("stopped")

    # With no switches forced, this thread can run only where the other lets go.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        worker = threading.Thread(target=work)
        worker.start()
        started.wait()
        seen.set()
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert outcome == ["stopped"]


def test_ctrl_c_stops_long_work():
    script = """
import mdag, random, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
pair = [random.Random(seed).choices("ACGT", k=100_000) for seed in (1, 2)]
print("ready", flush=True)
mdag.count(pair)
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as child:
        child.stdout.readline()
        time.sleep(1)
        child.send_signal(signal.SIGINT)
        try:
            assert b"KeyboardInterrupt" in child.communicate(timeout=60)[1]
        finally:
            child.kill()
