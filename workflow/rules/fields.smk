# The receptive fields that the model learns (thesis 5.3.1).


rule mosaics:
    input:
        small=model_file("mosaic"),
        low_density=model_file("low_density"),
        dense=model_file("main"),
        code=code("mosaics.py"),
    output:
        **result("fig5_2"),
    log:
        f"{RUN}/logs/mosaics.log",
    benchmark:
        f"{RUN}/benchmarks/mosaics.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        tiles=config["mosaics"]["tiles"],
    script:
        "../scripts/mosaics.py"


figure("fig5_2", draw="fields:mosaics", section="Model", needs=["training"])


rule neurogram:
    input:
        model=model_file("neurogram"),
        bos=recordings("bos_test"),
        code=code("neurogram.py"),
    output:
        **result("fig5_3", audio=["song"]),
    log:
        f"{RUN}/logs/neurogram.log",
    benchmark:
        f"{RUN}/benchmarks/neurogram.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        settings=config["neurogram"],
    script:
        "../scripts/neurogram.py"


figure("fig5_3", draw="neurogram:neurogram", section="Model", needs=["bos"])


rule pitch:
    input:
        model=model_file("pitch"),
        train=recordings("bos_train", "bos_extra"),
        bos=recordings("bos_test"),
        code=code("pitch.py"),
    output:
        **result("fig5_4"),
    log:
        f"{RUN}/logs/pitch.log",
    benchmark:
        f"{RUN}/benchmarks/pitch.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        match=config["pitch"]["match"],
    script:
        "../scripts/pitch.py"


figure("fig5_4", draw="neurogram:pitch", section="Model", needs=["bos"])


rule recovery:
    input:
        model=model_file("low_density"),
        train=spectrograms_file("low_density"),
        test=recordings("bos_test", "con_test"),
        code=code("recovery.py"),
    output:
        **result("fig5_5"),
    log:
        f"{RUN}/logs/recovery.log",
    benchmark:
        f"{RUN}/benchmarks/recovery.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        firing=config["firing"],
        settings=config["estimation"],
    script:
        "../scripts/recovery.py"


figure("fig5_5", draw="fields:recovery", section="Model", needs=["bos"])


rule modulation:
    input:
        model=model_file("main"),
        code=code("modulation.py"),
    output:
        **result("fig5_6"),
    log:
        f"{RUN}/logs/modulation.log",
    benchmark:
        f"{RUN}/benchmarks/modulation.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    script:
        "../scripts/modulation.py"


figure("fig5_6", draw="fields:modulation", section="Model", needs=["training"])
