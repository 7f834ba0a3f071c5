# Currents, firing rates and what they encode (thesis 5.3.2 and 5.3.3).

DECODED = ["original", "all_currents", "lowest_threshold", "highest_threshold"]


use rule job as densities with:
    input:
        **songs("bos", "con"),
        models=[model_file("expected"), model_file("expected_low_density")],
    output:
        **result("fig5_7"),
    pathvars:
        job="densities",
    params:
        code=code("studies.responses.jobs:densities"),
        seed=SEED,


use rule job as rates with:
    input:
        **songs("bos", "con"),
        model=model_file("main"),
    output:
        **result("fig5_8"),
    pathvars:
        job="rates",
    params:
        code=code("studies.responses.jobs:rates"),
        seed=SEED,
        firing=config["firing"],


use rule job as independence with:
    input:
        model=model_file("expected"),
        training=recordings(*MODELS["expected"].songs),
        test=recordings("bos_test", "con_test"),
    output:
        **result("fig5_9"),
    pathvars:
        job="independence",
    params:
        code=code("studies.responses.jobs:independence"),
        seed=SEED,


use rule job as reconstruction with:
    input:
        **songs("bos", "con"),
        model=model_file("main"),
        training=recordings(*MODELS["main"].songs),
    output:
        **result("fig5_10", audio=DECODED),
    pathvars:
        job="reconstruction",
    params:
        code=code("studies.responses.jobs:reconstruction"),
        seed=SEED,
        firing=config["firing"],
        thresholds=config["selectivity"]["thresholds"],
        settings=config["reconstruction"],
