# Selectivity (thesis 5.3.4 and 5.3.5).


use rule job as selectivity with:
    input:
        **songs("bos"),
        model=model_file("main"),
        con=recordings("con_test"),
    output:
        **result("fig5_11"),
    pathvars:
        job="selectivity",
    threads: spare_cores
    params:
        code=code("studies.selectivity.jobs:selectivity"),
        seed=SEED,
        firing=config["firing"],
        selectivity=config["selectivity"],


use rule job as artificial with:
    input:
        **songs("con"),
        model=model_file("main"),
    output:
        **result("fig5_12", audio=["pips", "tones", "ripples", "noise"]),
    pathvars:
        job="artificial",
    threads: spare_cores
    params:
        code=code("studies.selectivity.jobs:artificial"),
        seed=SEED,
        firing=config["firing"],
        selectivity=config["selectivity"],
        stimuli=config["artificial"]["stimuli"],


use rule job as hierarchy with:
    input:
        **songs("bos", "con"),
        models=[model_file(name) for name in config["second_layer"]["models"]],
    output:
        **result("fig5_13"),
    pathvars:
        job="hierarchy",
    threads: spare_cores
    params:
        code=code("studies.selectivity.jobs:hierarchy"),
        seed=SEED,
        firing=config["firing"] | {"noise": config["second_layer"]["noise"]},
        selectivity=config["selectivity"],
