# The receptive fields that the model learns (thesis 5.3.1).


use rule job as mosaics with:
    input:
        small=model_file("mosaic"),
        low_density=model_file("low_density"),
        dense=model_file("main"),
    output:
        **result("fig5_2"),
    pathvars:
        job="mosaics",
    params:
        code=code("studies.fields.jobs:mosaics"),
        seed=SEED,
        tiles=config["mosaics"]["tiles"],


use rule job as neurogram with:
    input:
        model=model_file("neurogram"),
        train=recordings("bos_train"),
        bos=recordings("bos_test"),
    output:
        **result("fig5_3", audio=["song"]),
    pathvars:
        job="neurogram",
    params:
        code=code("studies.fields.jobs:neurogram"),
        seed=SEED,
        settings=config["neurogram"],


use rule job as pitch with:
    input:
        model=model_file("pitch"),
        train=recordings("bos_train", "bos_extra"),
        bos=recordings("bos_test"),
    output:
        **result("fig5_4"),
    pathvars:
        job="pitch",
    params:
        code=code("studies.fields.jobs:pitch"),
        seed=SEED,
        match=config["pitch"]["match"],


use rule job as recovery with:
    input:
        model=model_file("low_density"),
        training=recordings(*MODELS["low_density"].songs),
        test=recordings("bos_test", "con_test"),
    output:
        **result("fig5_5"),
    pathvars:
        job="recovery",
    params:
        code=code("studies.fields.jobs:recovery"),
        seed=SEED,
        firing=config["firing"],
        settings=config["estimation"],


use rule job as modulation with:
    input:
        model=model_file("main"),
    output:
        **result("fig5_6"),
    pathvars:
        job="modulation",
    params:
        code=code("studies.fields.jobs:modulation"),
        seed=SEED,
