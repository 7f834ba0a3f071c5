# Preview what `bouts.cut` keeps. It reads uncut rows, so it works if none has a bout.

from sparsesong.runs.inputs import describe
from sparsesong.runs.manifest import SONG_ROLES, files_of

UNCUT = [row for rows in SETS.values() for row in rows if row.role in SONG_ROLES]


rule bout_preview:
    input:
        sound=f"{RUN}/data/colony" if SYNTHETIC else files_of(UNCUT),
        code=code("bout_preview.py"),
    output:
        **result("bouts"),
    log:
        f"{RUN}/logs/bout_preview.log",
    benchmark:
        f"{RUN}/benchmarks/bout_preview.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        rows=lambda w: None if SYNTHETIC else describe(UNCUT, DATA is None),
        bouts=config["bouts"],
    script:
        "../scripts/bout_preview.py"


if config["bouts"]["cut"]:
    figure("bouts", draw="example_songs:bouts", section="Introduction")
