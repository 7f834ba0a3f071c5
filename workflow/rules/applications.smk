# Noise suppression and separation (thesis 6.3 and 6.4), each with a model of its own.


rule whine_songs:
    input:
        songs=recordings("bos_train", "con_train"),
        code=code("whine_songs.py"),
    output:
        manifest=recordings("whine_train")[0],
        sounds=directory(f"{RUN}/work/whine"),
    log:
        f"{RUN}/logs/whine_songs.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        seed=config["seed"],
        whine_db=config["denoising"]["whine_db"],
        every=config["denoising"]["every"],
    script:
        "../scripts/whine_songs.py"


rule denoising:
    input:
        model=model_file("whine"),
        training=recordings("whine_train"),
        songs=recordings("bos_test"),
        code=code("denoising.py"),
    output:
        **result("fig6_5", audio=["clean", "noisy", "thesis", "mask", "notch"]),
    log:
        f"{RUN}/logs/denoising.log",
    benchmark:
        f"{RUN}/benchmarks/denoising.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        seed=config["seed"],
        settings={k: v for k, v in config["denoising"].items() if k != "every"},
    script:
        "../scripts/denoising.py"


figure("fig6_5", draw="denoising:suppression", section="Applications", needs=["bos"])


# The method must know both birds, so here CON is held out by file, and not by bird.
rule rivals:
    input:
        con=recordings("con_train", "con_test"),
        code=code("rivals.py"),
    output:
        train=recordings("rivals_train")[0],
        test=recordings("rivals_test")[0],
    log:
        f"{RUN}/logs/rivals.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        birds=config["separation"]["birds"],
    script:
        "../scripts/rivals.py"


rule separation:
    input:
        model=model_file("separation"),
        bos_train=recordings("bos_train"),
        bos_test=recordings("bos_test"),
        con_train=recordings("rivals_train"),
        con_test=recordings("rivals_test"),
        code=code("separation.py"),
    output:
        **result(
            "fig6_6",
            audio=[
                "mixture",
                *expand(
                    "{method}{bird}",
                    method=["", "thesis_", "readout_", "nmf_"],
                    bird=["bos", "con"],
                ),
            ],
        ),
    log:
        f"{RUN}/logs/separation.log",
    benchmark:
        f"{RUN}/benchmarks/separation.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        settings={k: v for k, v in config["separation"].items() if k != "birds"},
    script:
        "../scripts/separation.py"


figure(
    "fig6_6", draw="separation:mixtures", section="Applications", needs=["bos", "con"]
)
