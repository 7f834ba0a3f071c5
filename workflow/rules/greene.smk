# Greene et al. (2009): sparse kernels of a corpus of songs, compared with Field L.


rule greene_stimulus:
    input:
        songs=recordings("corpus"),
        code=code("greene_stimulus.py"),
    output:
        **result("greene_fig1"),
        **result("greene_fig3"),
        **result("greene_fig4"),
    log:
        f"{RUN}/logs/greene_stimulus.log",
    benchmark:
        f"{RUN}/benchmarks/greene_stimulus.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        settings=config["greene"],
    script:
        "../scripts/greene_stimulus.py"


rule greene_kernels:
    input:
        songs=recordings("corpus"),
        speech=recordings("speech"),
        code=code("greene_kernels.py"),
    output:
        **result("greene_fig2"),
        **result("greene_fig5"),
        **result("greene_fig6"),
        **result("greene_fig7"),
        **result("greene_fig8"),
        fields=f"{RUN}/tables/greene_kernels.csv",
    log:
        f"{RUN}/logs/greene_kernels.log",
    benchmark:
        f"{RUN}/benchmarks/greene_kernels.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        seed=config["seed"],
        settings=config["greene"],
    script:
        "../scripts/greene_kernels.py"


rule greene_tables:
    input:
        fields=rules.greene_kernels.output.fields,
        models=[model_file(name) for name in ("main", "low_density") if "bos" in HAVE],
        code=code("greene_tables.py"),
    output:
        **result("greene_table1"),
        **result("greene_table2"),
    log:
        f"{RUN}/logs/greene_tables.log",
    benchmark:
        f"{RUN}/benchmarks/greene_tables.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    script:
        "../scripts/greene_tables.py"


for name, draw in {
    "fig1": "greene:song",
    "fig2": "greene:weights",
    "fig3": "greene:eigenvalues",
    "fig4": "greene:patch_widths",
    "fig5": "greene:sparse_kernels",
    "fig6": "greene:peak_width",
    "fig7": "greene:separability",
    "fig8": "greene:control_kernels",
    "table1": "greene_tables:ranges",
    "table2": "greene_tables:deviations",
}.items():
    figure(f"greene_{name}", draw, "Greene", needs=["corpus"], target="companions")
