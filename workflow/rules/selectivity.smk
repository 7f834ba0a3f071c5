# Selectivity (thesis 5.3.4 and 5.3.5).


rule selectivity:
    input:
        model=model_file("main"),
        bos=recordings("bos_test"),
        con=recordings("con_test"),
        code=code("selectivity.py"),
    output:
        **result("fig5_11"),
    log:
        f"{RUN}/logs/selectivity.log",
    benchmark:
        f"{RUN}/benchmarks/selectivity.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        firing=config["firing"],
        settings=config["selectivity"],
    script:
        "../scripts/selectivity.py"


figure("fig5_11", draw="selectivity:reversal", section="Model", needs=["bos", "con"])


rule artificial:
    input:
        model=model_file("main"),
        con=recordings("con_test"),
        code=code("artificial.py"),
    output:
        **result("fig5_12", audio=["pips", "tones", "ripples", "noise"]),
    log:
        f"{RUN}/logs/artificial.log",
    benchmark:
        f"{RUN}/benchmarks/artificial.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        firing=config["firing"],
        selectivity=config["selectivity"],
        stimuli=config["artificial"]["stimuli"],
    script:
        "../scripts/artificial.py"


figure(
    "fig5_12", draw="selectivity:artificial", section="Model", needs=["training", "con"]
)


rule hierarchy:
    input:
        models=[model_file(name) for name in config["second_layer"]["models"]],
        bos=recordings("bos_test"),
        con=recordings("con_test"),
        code=code("hierarchy.py"),
    output:
        **result("fig5_13"),
    log:
        f"{RUN}/logs/hierarchy.log",
    benchmark:
        f"{RUN}/benchmarks/hierarchy.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        firing=config["firing"] | {"noise": config["second_layer"]["noise"]},
        selectivity=config["selectivity"],
    script:
        "../scripts/hierarchy.py"


figure("fig5_13", draw="selectivity:two_layers", section="Model", needs=["bos", "con"])
