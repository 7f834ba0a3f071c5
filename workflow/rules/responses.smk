# Currents, firing rates and what they encode (thesis 5.3.2 and 5.3.3).


rule densities:
    input:
        dense=model_file("expected"),
        low_density=model_file("expected_low_density"),
        bos=recordings("bos_test"),
        con=recordings("con_test"),
        code=code("densities.py"),
    output:
        **result("fig5_7"),
    log:
        f"{RUN}/logs/densities.log",
    benchmark:
        f"{RUN}/benchmarks/densities.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
    script:
        "../scripts/densities.py"


figure("fig5_7", draw="responses:densities", section="Model", needs=["bos", "con"])


rule rates:
    input:
        model=model_file("main"),
        bos=recordings("bos_test"),
        con=recordings("con_test"),
        code=code("rates.py"),
    output:
        **result("fig5_8"),
    log:
        f"{RUN}/logs/rates.log",
    benchmark:
        f"{RUN}/benchmarks/rates.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        firing=config["firing"],
    script:
        "../scripts/rates.py"


figure("fig5_8", draw="responses:rates", section="Model", needs=["bos", "con"])


rule independence:
    input:
        model=model_file("expected"),
        train=spectrograms_file("expected"),
        test=recordings("bos_test", "con_test"),
        code=code("independence.py"),
    output:
        **result("fig5_9"),
    log:
        f"{RUN}/logs/independence.log",
    benchmark:
        f"{RUN}/benchmarks/independence.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
    script:
        "../scripts/independence.py"


figure("fig5_9", draw="responses:independence", section="Model", needs=["bos"])


rule reconstruction:
    input:
        model=model_file("main"),
        train=spectrograms_file("main"),
        bos=recordings("bos_test"),
        con=recordings("con_test"),
        code=code("reconstruction.py"),
    output:
        **result(
            "fig5_10",
            audio=[
                "original",
                "all_currents",
                "lowest_threshold",
                "highest_threshold",
            ],
        ),
    log:
        f"{RUN}/logs/reconstruction.log",
    benchmark:
        f"{RUN}/benchmarks/reconstruction.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        firing=config["firing"],
        thresholds=config["selectivity"]["thresholds"],
        settings=config["reconstruction"],
    script:
        "../scripts/reconstruction.py"


figure(
    "fig5_10",
    draw="reconstruction:reconstruction",
    section="Model",
    needs=["bos", "con"],
)
