# What thesis 5.3.4 reports without a figure: Fig. 5.11 again, with one thing changed each time.

from sparsesong.runs.cases import robustness_cases

CASES = robustness_cases(MODELS, config["firing"])
POSSIBLE = [
    name
    for name, case in CASES.items()
    if SYNTHETIC or all(SETS[songs] for songs in case["needs"])
]
CASE_FILES = multiext(f"{RUN}/work/robustness/{{case}}", ".csv", ".npz", ".json")


rule robustness_case:
    input:
        model=lambda w: model_file(CASES[w.case]["model"]),
        bos=recordings("bos_test"),
        con=lambda w: recordings(CASES[w.case]["con"]),
        code=code("robustness_case.py"),
    output:
        CASE_FILES,
    log:
        f"{RUN}/logs/robustness_{{case}}.log",
    benchmark:
        f"{RUN}/benchmarks/robustness_{{case}}.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        firing=lambda w: CASES[w.case]["firing"],
        selectivity=config["selectivity"],
    script:
        "../scripts/robustness_case.py"


rule gather_robustness:
    input:
        cases=[file.format(case=case) for case in POSSIBLE for file in CASE_FILES],
        models=sorted({model_file(CASES[case]["model"]) for case in POSSIBLE}),
        code=code("robustness_turns.py"),
    output:
        **result("robustness_turns"),
    log:
        f"{RUN}/logs/robustness_turns.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        cases=CASES,
        possible=POSSIBLE,
    script:
        "../scripts/robustness_turns.py"


figure(
    "robustness_turns",
    draw="selectivity:turns",
    section="Robustness",
    needs=["bos", "con"],
    target="robustness",
)
