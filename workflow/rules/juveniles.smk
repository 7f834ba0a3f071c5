# Subsong detection and song tracking (thesis 6.1 and 6.2).

from math import ceil

from sparsesong.synth.juvenile import JuvenileDesign

JUVENILES = config["juveniles"]
FILE_COUNTS = (
    JuvenileDesign(**config["synthetic"]["juvenile"]).files
    if SYNTHETIC
    else {name: len(rows) for name, rows in SETS.items()}
)

# The set that each model hears, and the feature tables into which its files are divided.
HEARD = {"subsong": "juvenile", "first_day": "development", "last_day": "development"}
FEATURES = {
    model: [
        f"{RUN}/work/maxima/{model}_{part}.npz"
        for part in range(ceil(FILE_COUNTS[role] / JUVENILES["files_per_job"]))
    ]
    for model, role in HEARD.items()
}


rule juvenile_excerpts:
    input:
        files=recordings("juvenile"),
        code=code("juvenile_excerpts.py"),
    output:
        recordings("juvenile_excerpts"),
    log:
        f"{RUN}/logs/juvenile_excerpts.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        seed=config["seed"],
        train_s=JUVENILES["subsong"]["train_s"],
    script:
        "../scripts/juvenile_excerpts.py"


rule end_days:
    input:
        files=recordings("development"),
        code=code("end_days.py"),
    output:
        recordings("first_day", "last_day"),
    log:
        f"{RUN}/logs/end_days.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        **JUVENILES["tracking"],
        seed=config["seed"],
    script:
        "../scripts/end_days.py"


rule maxima:
    input:
        model=model_file("{model}"),
        files=lambda w: recordings(HEARD[w.model]),
        code=code("maxima.py"),
    output:
        f"{RUN}/work/maxima/{{model}}_{{part}}.npz",
    log:
        f"{RUN}/logs/maxima_{{model}}_{{part}}.log",
    benchmark:
        f"{RUN}/benchmarks/maxima_{{model}}_{{part}}.tsv"
    wildcard_constraints:
        model="|".join(HEARD),
        part=r"\d+",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=120,
    params:
        files_per_job=JUVENILES["files_per_job"],
    script:
        "../scripts/maxima.py"


rule subsong:
    input:
        model=model_file("subsong"),
        features=FEATURES["subsong"],
        files=recordings("juvenile"),
        code=code("subsong.py"),
    output:
        **result("fig6_1"),
        **result("fig6_2"),
        **result("fig6_3"),
        **result("subsong_scores"),
        **result("subsong_scan"),
    log:
        f"{RUN}/logs/subsong.log",
    benchmark:
        f"{RUN}/benchmarks/subsong.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        seed=config["seed"],
        settings=JUVENILES["subsong"],
    script:
        "../scripts/subsong.py"


rule tracking:
    input:
        models=[model_file("first_day"), model_file("last_day")],
        first=FEATURES["first_day"],
        last=FEATURES["last_day"],
        files=recordings("development"),
        excerpts=recordings("first_day", "last_day"),
        code=code("tracking.py"),
    output:
        **result("fig6_4"),
        **result("tracking_trends"),
    log:
        f"{RUN}/logs/tracking.log",
    benchmark:
        f"{RUN}/benchmarks/tracking.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        seed=config["seed"],
        bird=JUVENILES["tracking"]["bird"],
    script:
        "../scripts/tracking.py"


figure("fig6_1", "subsong_features:diagram", "Applications", needs=["juvenile"])
figure("fig6_2", "subsong_features:distribution", "Applications", needs=["juvenile"])
figure("fig6_3", "subsong:sorting", "Applications", needs=["juvenile"])
figure("subsong_scores", None, "Applications", needs=["juvenile"])
figure("subsong_scan", "subsong:scanning", "Applications", needs=["juvenile"])
figure("fig6_4", "tracking:development", "Applications", needs=["development"])
figure("tracking_trends", None, "Applications", needs=["development"])
