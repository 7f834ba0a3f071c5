# Gabor models of learned, measured and supplied STRFs, and their population response.

from sparsesong.companions.voysey.supplied import strf_files

VOYSEY_FIGURES = {
    2: "examples",
    5: "gabor_function",
    7: "singular_values",
    9: "song",
    11: "similarities",
    12: "spectral_fits",
    13: "temporal_fits",
    14: "models",
    15: "rates",
    16: "population",
}


rule voysey:
    input:
        **(
            result("cells_fields") | result("cells_prediction")
            if "cells" in HAVE
            else {}
        ),
        main=model_file("main"),
        low_density=model_file("low_density"),
        supplied=lambda w: strf_files(config["voysey"]["strfs"]["file"]),
        songs=recordings("bos_test"),
        code=code("voysey.py"),
    output:
        **{
            f"voysey_fig{n}": result(f"voysey_fig{n}")[f"voysey_fig{n}"]
            for n in VOYSEY_FIGURES
        },
        **result("voysey_components"),
        population=directory(f"{RUN}/population"),
    log:
        f"{RUN}/logs/voysey.log",
    benchmark:
        f"{RUN}/benchmarks/voysey.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        seed=config["seed"],
        settings=config["voysey"],
    script:
        "../scripts/voysey.py"


for name, draw in [
    *(
        (f"fig{number}", f"voysey:{function}")
        for number, function in VOYSEY_FIGURES.items()
    ),
    ("components", None),
]:
    figure(
        f"voysey_{name}",
        draw=draw,
        section="Voysey",
        needs=["bos"],
        target="companions",
    )
