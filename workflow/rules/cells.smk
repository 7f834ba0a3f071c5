# Recorded neurons: their STRFs, how well those and the sparse code predict them, their tuning.

# To use the cells in another rule, give it the input `cells=CELL_FOLDER`, call
# `sparsesong.companions.cells.sheet.read_cells(job.input.cells)` in its script, and register its
# figure with needs=["cells"]. The cells are those of the config key `cells` or, on the synthetic
# default, simulated ones. `CELLS is None` then, and their area is "simulated".

from sparsesong.companions.cells.sheet import named_files

CELL_FOLDER = f"{RUN}/work/cells"


rule cells:
    input:
        sheet=[CELLS] if CELLS else [],
        files=lambda w: data_files(named_files(CELLS)) if CELLS else [],
        songs=[] if CELLS else recordings("corpus"),
        code=code("cells.py"),
    output:
        directory(CELL_FOLDER),
    log:
        f"{RUN}/logs/cells.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        seed=config["seed"],
        root=INPUTS.cell_downloads and str(INPUTS.cell_downloads),
    script:
        "../scripts/cells.py"


rule cell_fields:
    input:
        cells=CELL_FOLDER,
        code=code("cell_fields.py"),
    output:
        **result("cells_fields"),
    log:
        f"{RUN}/logs/cell_fields.log",
    benchmark:
        f"{RUN}/benchmarks/cell_fields.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        settings=config["real_neurons"],
    script:
        "../scripts/cell_fields.py"


rule cell_prediction:
    input:
        cells=CELL_FOLDER,
        main=model_file("main"),
        low_density=model_file("low_density"),
        code=code("cell_prediction.py"),
    output:
        **result("cells_prediction"),
    log:
        f"{RUN}/logs/cell_prediction.log",
    benchmark:
        f"{RUN}/benchmarks/cell_prediction.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=3000,
        runtime=120,
    params:
        seed=config["seed"],
        settings=config["real_neurons"],
    script:
        "../scripts/cell_prediction.py"


rule cell_tuning:
    input:
        **result("cells_fields"),
        main=model_file("main"),
        low_density=model_file("low_density"),
        code=code("cell_tuning.py"),
    output:
        **result("cells_tuning"),
    log:
        f"{RUN}/logs/cell_tuning.log",
    benchmark:
        f"{RUN}/benchmarks/cell_tuning.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    script:
        "../scripts/cell_tuning.py"


for name in ("fields", "prediction", "tuning"):
    figure(
        f"cells_{name}",
        draw=f"cells:{name}",
        section="Real neurons",
        needs=["cells"],
        target="companions",
    )
