# From the envelope of a sound to the LFP (Schachter 2016, Figs. 2.2-2.6).


rule schachter_filters:
    input:
        **ARRAYS,
        code=code("schachter_filters.py"),
    output:
        **result("schachter_fig2_2"),
        **result("schachter_fig2_3"),
        **result("schachter_fig2_4"),
    log:
        f"{RUN}/logs/schachter_filters.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_filters.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        filters=config["schachter_lfp"]["filters"],
        null_draws=config["schachter_lfp"]["null_draws"],
    script:
        "../scripts/schachter_filters.py"


rule schachter_network:
    input:
        **ARRAYS,
        code=code("schachter_network.py"),
    output:
        **result("schachter_fig2_5"),
        **result("schachter_fig2_6"),
    log:
        f"{RUN}/logs/schachter_network.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_network.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=config["seed"],
        filters=config["schachter_lfp"]["filters"],
        network=config["schachter_lfp"]["network"],
    script:
        "../scripts/schachter_network.py"


for name, draw in [
    ("fig2_2", "schachter_lfp:predictions"),
    ("fig2_3", "schachter_lfp:performance"),
    ("fig2_4", "schachter_lfp:resonances"),
    ("fig2_5", "schachter_lfp:comparison"),
    ("fig2_6", "schachter_lfp:predictions"),
]:
    figure(f"schachter_{name}", draw, "Schachter", target="companions", **ARRAY_FIGURE)
