import json
from collections.abc import Iterator

from inputs import Setting
from measure import MB, mdag
from report import Row, require


def queries(setting: Setting) -> Iterator[Row]:
    file = setting.scratch / "hiv.mdag"
    build = mdag("build", *setting.hiv, "-o", file, "--json")
    stats, size = json.loads(build.output), file.stat().st_size
    work = "whole HIV pair: file size per transition"
    yield Row(work, f"{size / MB:.0f} MB", size / stats["transitions"], "bytes", at_most=7)

    rank = str(int(stats["count"]) * 5 // 13)
    select = mdag("select", file, "--rank", rank)
    ranked = mdag("rank", file, "--query", select.output.strip())
    require(ranked.output.strip() == rank, "the rank of a selected MCS")
    samples = mdag("sample", file, "-n", 1000, "--seed", 1)
    commands = [("`select`", select, 20), ("`rank`", ranked, 20), ("1,000 samples", samples, 1)]
    for name, run, target in commands:
        ratio = build.seconds / run.seconds
        yield Row(f"{name}: faster than `build`", f"{run}; {build}", ratio, at_least=target)
