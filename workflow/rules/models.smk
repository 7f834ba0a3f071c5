# Spectrograms, whitening and training. Models share a stage wherever its settings agree.

SPECTROGRAMS = {stage_key(plan.spectrograms): plan for plan in MODELS.values()}
WHITENINGS = {stage_key(plan.whitening): plan for plan in MODELS.values()}


use rule job as spectrograms with:
    input:
        songs=lambda w: recordings(*SPECTROGRAMS[w.key].songs),
    output:
        f"{RUN}/work/spectrograms/{{key}}.npz",
    pathvars:
        job="spectrograms_{key}",
    resources:
        mem_mb=lambda w: INPUTS.memory_mb(SPECTROGRAMS[w.key]),
        runtime=10,
    params:
        code=code("runs.jobs.models:spectrograms"),
        cochlea=lambda w: SPECTROGRAMS[w.key].spectrograms["cochlea"],


use rule job as lower_rates with:
    input:
        songs=lambda w: recordings(*SPECTROGRAMS[w.key].songs),
        below=lambda w: model_file(SPECTROGRAMS[w.key].below),
    output:
        f"{RUN}/work/lower_rates/{{key}}.npz",
    pathvars:
        job="lower_rates_{key}",
    resources:
        mem_mb=lambda w: INPUTS.memory_mb(SPECTROGRAMS[w.key]),
        runtime=10,
    params:
        code=code("runs.jobs.models:lower_rates"),
        seed=SEED,
        link=lambda w: vars(SPECTROGRAMS[w.key].link),


use rule job as whitening with:
    input:
        spectrograms=lambda w: spectrograms_file(WHITENINGS[w.key].name),
    output:
        f"{RUN}/work/whitening/{{key}}.npz",
    pathvars:
        job="whitening_{key}",
    priority: 2
    threads: spare_cores
    resources:
        mem_mb=lambda w: INPUTS.memory_mb(WHITENINGS[w.key]),
        runtime=20,
    params:
        code=code("runs.jobs.models:whitening"),
        lags=lambda w: WHITENINGS[w.key].settings.lags,
        dimensions=lambda w: WHITENINGS[w.key].settings.kept,


use rule job as train with:
    input:
        spectrograms=lambda w: spectrograms_file(w.model),
        whitening=lambda w: whitening_file(w.model),
        below=lambda w: (
            model_file(MODELS[w.model].below) if MODELS[w.model].below else []
        ),
    output:
        model_file("{model}"),
    pathvars:
        job="train_{model}",
    wildcard_constraints:
        model="|".join(MODELS),
    priority: 1
    threads: spare_cores
    resources:
        mem_mb=lambda w: INPUTS.memory_mb(MODELS[w.model]),
        runtime=60,
    params:
        code=code("runs.jobs.models:train"),
        seed=SEED,
        settings=lambda w: vars(MODELS[w.model].settings),
        link=lambda w: MODELS[w.model].spectrograms.get("link"),
