# The trial of `separate` on pairs of a colony's birds.


use rule job as pairs_model with:
    input:
        colony=recordings("colony"),
    output:
        f"{RUN}/models/separation_pairs/colony.npz",
    pathvars:
        job="pairs_model",
    params:
        code=code("studies.separation.jobs:colony_model"),
        seed=SEED,
        birds=lambda w: colony().birds,
        settings=vars(MODELS["separation"].settings),


use rule job as separate_pairs with:
    input:
        colony=recordings("colony"),
        model=rules.pairs_model.output[0],
    output:
        **result("separation_pairs"),
    pathvars:
        job="separate_pairs",
    params:
        code=code("studies.separation.jobs:colony_pairs"),
        seed=SEED,
        birds=lambda w: colony().birds,
        labs=config["replication"]["labs"],
        settings=config["separation_pairs"]
        | {key: config["separation"][key] for key in ("nmf", "practice_s")},
