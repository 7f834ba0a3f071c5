"""Recorded neurons: their STRFs, how well those and the sparse code predict them, their tuning."""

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
        root=DATA and str(DATA),
    script:
        "../scripts/cells.py"
