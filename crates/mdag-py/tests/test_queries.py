import pickle
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracle import all_mcs, is_subsequence

import mdag


def families(sequence):
    return st.lists(sequence, min_size=2, max_size=4)


texts = families(st.text("ab\0é\ud800👈", max_size=8) | st.text("abc", max_size=10))
any_kind = st.one_of(
    texts,
    families(st.lists(st.sampled_from(b"\0a\xff"), max_size=9).map(bytes)),
    families(st.lists(st.sampled_from([-5, 2, 10, 10**30]), max_size=9)),
    families(st.lists(st.sampled_from(["", "a b", "a", "é"]), max_size=9)),
    families(st.lists(st.sampled_from([(1, "x"), (1, "y"), (0,)]), max_size=9).map(tuple)),
)


def expected_for(sequences):
    convert = "".join if isinstance(sequences[0], str) else type(sequences[0])
    return [convert(mcs) for mcs in all_mcs(sequences)]


@given(any_kind)
def test_every_query_agrees_with_brute_force(sequences):
    expected, index = expected_for(sequences), mdag.Mdag(sequences)
    assert list(index) == index[:] == list(pickle.loads(pickle.dumps(index))) == expected
    assert index.count == mdag.count(sequences) == len(expected)
    assert (index[-1], index[::-2]) == (expected[-1], expected[::-2])
    assert index.ranks(expected) == list(range(len(expected)))
    assert index.lengths(exact=True) == index.lengths() == Counter(map(len, expected))
    assert index.longest() == max(expected, key=len)
    assert all(mcs in expected for mcs in index.sample(5))
    assert [record.sequence for record in index.sequences] == sequences
    for rank, mcs in enumerate(expected):
        assert mcs in index and index.rank(mcs) == rank and index[rank] == mcs
        assert list(index.iter_from(rank)) == expected[rank:]
        prefix = mcs[: len(mcs) // 2]
        starting = [other for other in expected if other[: len(prefix)] == prefix]
        assert list(index.search(prefix)) == starting
        assert index.count_prefix(prefix) == len(starting)
        assert mdag.first(sequences, 2, prefix=prefix) == starting[:2]
        for sequence, positions in zip(sequences, index.positions(mcs), strict=True):
            assert [sequence[at] for at in sorted(set(positions))] == list(mcs)


@given(texts, st.integers(0, 3), st.text("abz", max_size=2))
def test_slack_and_containing(sequences, slack, part):
    everything = expected_for(sequences)
    least = max(map(len, everything)) - slack
    expected = [mcs for mcs in everything if len(mcs) >= least and is_subsequence(part, mcs)]
    index = mdag.Mdag(sequences, slack=slack, containing=part)
    assert (list(index), bool(index), index.slack) == (expected, bool(expected), slack)
    assert list(mdag.Mdag(sequences, slack=slack).containing(part)) == expected


@given(texts, st.text("abc", max_size=4))
def test_check_and_extend(sequences, query):
    expected, verdict = expected_for(sequences), mdag.check(sequences, query)
    assert bool(verdict) == (query in expected)
    if verdict.lacking is not None:
        assert not is_subsequence(query, sequences[verdict.lacking])
        with pytest.raises(ValueError, match="not a subsequence"):
            mdag.extend(sequences, query)
        return
    if not verdict:
        longer = query[: verdict.position] + verdict.symbol + query[verdict.position :]
        assert all(is_subsequence(longer, sequence) for sequence in sequences)
    extended = mdag.extend(sequences, query)
    assert extended in expected and is_subsequence(query, extended)


def test_edges():
    assert sorted(mdag.Mdag(["abc", "bac"]).edges()) == [(0, 1, "ac"), (0, 1, "bc")]
    assert len(mdag.Mdag(["abc", "bac"]).edges("minimal")) == 3
