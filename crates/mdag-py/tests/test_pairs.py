import io
import math
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import pandas as pd
from distributed import Client, LocalCluster
from oracle import all_mcs, dna, swaps

import mdag


def test_rows_agree_with_brute_force_and_the_command_line(cli):
    sequences = [dna(9 + seed, seed) for seed in range(4)]
    rows = mdag.pairs(sequences)
    for row, pair in zip(rows, combinations(sequences, 2), strict=True):
        lengths = [len(mcs) for mcs in all_mcs(pair)]
        assert (row["shortest"], row["longest"]) == (min(lengths), max(lengths))
        assert row["longest_count"] == lengths.count(max(lengths))
        assert row["one_shorter_count"] == lengths.count(max(lengths) - 1)
        assert row["log10_count"] == math.log10(len(lengths))
    table = cli("pairs", *(f"--sequence={sequence}" for sequence in sequences))
    pd.testing.assert_frame_equal(pd.DataFrame(rows), pd.read_csv(io.StringIO(table), sep="\t"))


def test_huge_counts_load_into_pandas():
    frame = pd.DataFrame(mdag.pairs(swaps(15_000), slack=0))
    assert frame["longest_count"][0] == 2**15_000
    assert "seq1" in repr(frame)


def test_a_pair_past_the_budget_is_marked():
    sequences = [dna(20, 1), dna(3000, 2), dna(3000, 3)]
    with ThreadPoolExecutor(2) as threads:
        for executor in (None, threads):
            rows = mdag.pairs(sequences, executor=executor, max_memory=2**23, containing="AC")
            assert [row["status"][:5] for row in rows] == ["ok", "ok", "limit"]
            assert rows[2]["longest"] is None


def test_a_dask_cluster_that_loses_a_worker():
    sequences = [dna(500, seed) for seed in range(10)]
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **local) as cluster,
        Client(cluster) as client,
    ):
        workers = set(client.run(os.getpid).values())
        victims = [min(workers)]

        def kill_one(stage, done):
            if victims:
                assert done < 0.1
                os.kill(victims.pop(), signal.SIGKILL)

        rows = mdag.pairs(sequences, executor=client.get_executor(), progress=kill_one)
        survivors = set(client.run(os.getpid, on_error="ignore").values())
    assert len(workers) == 2 and min(workers) not in survivors
    assert rows == mdag.pairs(sequences)
