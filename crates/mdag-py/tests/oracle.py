"""The definition, by brute force."""

import random
from itertools import combinations


def is_subsequence(part, whole):
    rest = iter(whole)
    return all(symbol in rest for symbol in part)


def all_mcs(sequences):
    """As tuples, in order."""
    shortest = min(sequences, key=len)
    parts = {part for size in range(len(shortest) + 1) for part in combinations(shortest, size)}
    common = {part for part in parts if all(is_subsequence(part, one) for one in sequences)}
    extendable = {part[:at] + part[at + 1 :] for part in common for at in range(len(part))}
    return sorted(common - extendable)


def dna(length, seed):
    return "".join(random.Random(seed).choices("ACGT", k=length))


def swaps(n):
    """Two sequences with 2**n MCSs, all of length n."""
    return [list(range(2 * n)), [token ^ 1 for token in range(2 * n)]]
