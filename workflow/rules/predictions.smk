# What the thesis states or predicts without a figure (5.3.4, 7.1.1 and 7.1.6).

from sparsesong.studies.predictions.cases import CASES as TUTORING_CASES

TUTORING = multiext(f"{RUN}/work/tutoring/{{case}}", ".csv", ".npz", ".json")


use rule job as tutoring with:
    input:
        bos_train=recordings("bos_train"),
        bos_test=recordings("bos_test"),
        con=recordings("con_train", "con_test"),
    output:
        TUTORING,
    pathvars:
        job="tutoring_{case}",
    resources:
        mem_mb=lambda w: INPUTS.memory_mb(MODELS["main"]),
        runtime=60,
    params:
        code=code("studies.predictions.jobs:tutoring"),
        seed=SEED,
        settings=vars(MODELS["main"].settings),
        firing=config["firing"],
        selectivity=config["selectivity"],


use rule job as preference with:
    input:
        **{
            case: [file.format(case=case) for file in TUTORING]
            for case in TUTORING_CASES
        },
    output:
        **result("song_share", "song_weighting"),
    pathvars:
        job="preference",
    params:
        code=code("studies.predictions.jobs:preference"),
        seed=SEED,


use rule job as removal with:
    input:
        model=model_file("main"),
        training=recordings(*MODELS["main"].songs),
        bos_train=recordings("bos_train"),
        bos_test=recordings("bos_test"),
        con=recordings("con_test"),
    output:
        **result("unheard_sounds"),
    pathvars:
        job="removal",
    params:
        code=code("studies.predictions.jobs:removal"),
        seed=SEED,


use rule job as novel_cons with:
    input:
        model=model_file("main"),
        heard=recordings(*MODELS["main"].songs),
        bos_train=recordings("bos_train"),
        bos_test=recordings("bos_test"),
        con=recordings("con_test", "corpus"),
    output:
        **result("twelve_cons"),
    pathvars:
        job="novel_cons",
    params:
        code=code("studies.predictions.jobs:novel_cons"),
        seed=SEED,
        firing=config["firing"],
        selectivity=config["selectivity"],
