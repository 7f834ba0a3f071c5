# Spectrograms, whitening and training. Models share a stage wherever its settings agree.

SPECTROGRAMS = {stage_key(plan.spectrograms): plan for plan in MODELS.values()}
WHITENINGS = {stage_key(plan.whitening): plan for plan in MODELS.values()}


rule spectrograms:
    input:
        songs=lambda w: recordings(*SPECTROGRAMS[w.key].songs),
        code=code("spectrograms.py"),
    output:
        f"{RUN}/work/spectrograms/{{key}}.npz",
    log:
        f"{RUN}/logs/spectrograms_{{key}}.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=lambda w: INPUTS.memory_mb(SPECTROGRAMS[w.key]),
        runtime=10,
    params:
        cochlea=lambda w: SPECTROGRAMS[w.key].spectrograms["cochlea"],
    script:
        "../scripts/spectrograms.py"


rule lower_rates:
    input:
        songs=lambda w: recordings(*SPECTROGRAMS[w.key].songs),
        below=lambda w: model_file(SPECTROGRAMS[w.key].below),
        code=code("lower_rates.py"),
    output:
        f"{RUN}/work/lower_rates/{{key}}.npz",
    log:
        f"{RUN}/logs/lower_rates_{{key}}.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=lambda w: INPUTS.memory_mb(SPECTROGRAMS[w.key]),
        runtime=10,
    params:
        seed=config["seed"],
        link=lambda w: vars(SPECTROGRAMS[w.key].link),
    script:
        "../scripts/lower_rates.py"


rule whitening:
    input:
        spectrograms=lambda w: spectrograms_file(WHITENINGS[w.key].name),
        code=code("whitening.py"),
    output:
        f"{RUN}/work/whitening/{{key}}.npz",
    log:
        f"{RUN}/logs/whitening_{{key}}.log",
    benchmark:
        f"{RUN}/benchmarks/whitening_{{key}}.tsv"
    priority: 2
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=lambda w: INPUTS.memory_mb(WHITENINGS[w.key]),
        runtime=20,
    params:
        lags=lambda w: WHITENINGS[w.key].settings.lags,
        dimensions=lambda w: WHITENINGS[w.key].settings.kept,
    script:
        "../scripts/whitening.py"


rule train:
    input:
        spectrograms=lambda w: spectrograms_file(w.model),
        whitening=lambda w: whitening_file(w.model),
        below=lambda w: (
            model_file(MODELS[w.model].below) if MODELS[w.model].below else []
        ),
        code=code("train.py"),
    output:
        model_file("{model}"),
    log:
        f"{RUN}/logs/train_{{model}}.log",
    benchmark:
        f"{RUN}/benchmarks/train_{{model}}.tsv"
    wildcard_constraints:
        model="|".join(MODELS),
    priority: 1
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=lambda w: INPUTS.memory_mb(MODELS[w.model]),
        runtime=60,
    params:
        seed=config["seed"],
        settings=lambda w: vars(MODELS[w.model].settings),
        link=lambda w: MODELS[w.model].spectrograms.get("link"),
    script:
        "../scripts/train.py"
