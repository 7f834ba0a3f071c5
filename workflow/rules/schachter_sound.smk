# Syllables, their features and their envelopes (Schachter 2016, Figs. 1.2, 1.3 and 2.1).


rule schachter_segmentation:
    input:
        training=recordings("bos_train", "con_train"),
        bos=recordings("bos_test"),
        con=recordings("con_test"),
        juvenile=recordings("juvenile"),
        code=code("schachter_segmentation.py"),
    output:
        **result("schachter_onsets"),
    log:
        f"{RUN}/logs/schachter_segmentation.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_segmentation.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        seed=config["seed"],
        noise_labels=config["schachter_sound"]["noise_labels"],
    script:
        "../scripts/schachter_segmentation.py"


rule schachter_features:
    input:
        sounds=recordings(
            "bos_train",
            "bos_test",
            "con_train",
            "con_test",
            "corpus",
            "call",
            "juvenile",
        ),
        code=code("schachter_features.py"),
    output:
        **result("schachter_fig1_2"),
        **result("schachter_fig1_3"),
    log:
        f"{RUN}/logs/schachter_features.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_features.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        seed=config["seed"],
        per_bird=config["schachter_sound"]["syllables_per_bird"],
        noise_labels=config["schachter_sound"]["noise_labels"],
    script:
        "../scripts/schachter_features.py"


rule schachter_modulation:
    input:
        song=recordings("bos_train", "bos_test", "con_train", "con_test", "corpus"),
        calls=recordings("call"),
        juvenile=recordings("juvenile"),
        speech=recordings("speech"),
        code=code("schachter_modulation.py"),
    output:
        **result("schachter_fig2_1"),
    log:
        f"{RUN}/logs/schachter_modulation.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_modulation.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        seed=config["seed"],
        per_bird=config["schachter_sound"]["sounds_per_bird"],
    script:
        "../scripts/schachter_modulation.py"


figure(
    "schachter_onsets",
    draw="schachter_sound:segmentation",
    section="Schachter",
    needs=["bos", "annotation"],
    target="companions",
)
figure(
    "schachter_fig1_2",
    draw="schachter_features:examples",
    section="Schachter",
    needs=["bos"],
    target="companions",
)
figure(
    "schachter_fig1_3",
    draw="schachter_features:correlations",
    section="Schachter",
    needs=["bos"],
    target="companions",
)
figure(
    "schachter_fig2_1",
    draw="schachter_sound:modulation",
    section="Schachter",
    needs=["bos"],
    target="companions",
)
