# What thesis 5.3.4 reports without a figure: Fig. 5.11 again, with one thing changed each time.

from sparsesong.studies.robustness.cases import robustness_cases

CASES = robustness_cases(
    {name: plan.settings for name, plan in MODELS.items()}, config["firing"]
)
POSSIBLE = [
    name
    for name, case in CASES.items()
    if SYNTHETIC or all(SETS[songs] for songs in case["needs"])
]
CASE_FILES = multiext(
    f"{RUN}/work/robustness/{{case}}", ".csv", ".npz", ".json", ".training.csv"
)


use rule job as robustness_case with:
    input:
        model=lambda w: model_file(CASES[w.case]["model"]),
        bos=recordings("bos_test"),
        bos_train=recordings("bos_train"),
        con=lambda w: recordings(CASES[w.case]["con"]),
    output:
        CASE_FILES,
    pathvars:
        job="robustness_{case}",
    params:
        code=code("studies.robustness.jobs:robustness_case"),
        seed=SEED,
        firing=lambda w: CASES[w.case]["firing"],
        selectivity=config["selectivity"],


use rule job as gather_robustness with:
    input:
        cases=[file.format(case=case) for case in POSSIBLE for file in CASE_FILES],
        models=sorted({model_file(CASES[case]["model"]) for case in POSSIBLE}),
    output:
        **result("robustness_turns"),
    pathvars:
        job="robustness_turns",
    params:
        code=code("studies.robustness.jobs:robustness_turns"),
        cases=CASES,
        possible=POSSIBLE,
