# From a sheet to sets of recordings, each in its own manifest so that they change apart.

from sparsesong.runs.inputs import describe
from sparsesong.runs.manifest import files_of

BIRDS_SEED = config["synthetic"]["seed"]
BIRDS_SEED = config["seed"] if BIRDS_SEED is None else BIRDS_SEED


rule colony:
    input:
        code=code("colony.py"),
    output:
        directory(f"{RUN}/data/colony"),
    log:
        f"{RUN}/logs/colony.log",
    benchmark:
        f"{RUN}/benchmarks/colony.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        seed=BIRDS_SEED,
        design=config["synthetic"]["colony"],
    script:
        "../scripts/colony.py"


rule juvenile:
    input:
        code=code("juvenile.py"),
    output:
        directory(f"{RUN}/data/juvenile"),
    log:
        f"{RUN}/logs/juvenile.log",
    benchmark:
        f"{RUN}/benchmarks/juvenile.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        seed=BIRDS_SEED,
        design=config["synthetic"]["juvenile"],
    script:
        "../scripts/juvenile.py"


# Files that are always needed together come in one job.
for users, sources in INPUTS.batches.items():

    rule:
        name:
            f"fetch_{users}"
        output:
            [f"{RUN}/data/{source['file']}" for source in sources],
        log:
            f"{RUN}/logs/fetch_{users}.log",
        localrule: True
        conda:
            ENV
        threads: 1
        resources:
            mem_mb=500,
            runtime=60,
        params:
            sources=sources,
            # Snakemake does not track a param that takes `input`: a new mirror fetches nothing.
            mirror=lambda wildcards, input: config["mirror"],
        script:
            "../scripts/fetch.py"


rule recordings:
    input:
        sound=lambda w: (
            f"{RUN}/data/{'juvenile' if w.set in('juvenile', 'development') else 'colony'}"
            if SYNTHETIC
            else files_of(SETS[w.set])
        ),
        code=code("recordings.py"),
    output:
        f"{RUN}/work/recordings/{{set}}.json",
    log:
        f"{RUN}/logs/recordings_{{set}}.log",
    wildcard_constraints:
        set="|".join(SET_NAMES),
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        rows=lambda w: None if SYNTHETIC else describe(SETS[w.set], DATA is None),
        bouts=config["bouts"] if config["bouts"]["cut"] else None,
    script:
        "../scripts/recordings.py"
