"""Selectivity (thesis 5.3.4 and 5.3.5)."""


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
