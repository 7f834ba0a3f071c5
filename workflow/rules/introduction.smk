# The figures that introduce song, spectrograms, the brain and the model.


rule example_songs:
    input:
        songs=recordings("bos_test", "bos_train"),
        code=code("example_songs.py"),
    output:
        **result("fig1_1", audio=["song"]),
        **result("fig2_1s"),
    log:
        f"{RUN}/logs/example_songs.log",
    benchmark:
        f"{RUN}/benchmarks/example_songs.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    script:
        "../scripts/example_songs.py"


rule song_development:
    input:
        development=recordings("development"),
        adult=recordings("bos_test"),
        code=code("song_development.py"),
    output:
        **result("fig1_2"),
    log:
        f"{RUN}/logs/song_development.log",
    benchmark:
        f"{RUN}/benchmarks/song_development.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        # A sheet does not say who tutored whom.
        adult_name="Tutor" if SYNTHETIC else "BOS",
    script:
        "../scripts/song_development.py"


rule illustrations:
    input:
        code=code("illustrations.py"),
    output:
        **result("fig2_1", audio=["piano"]),
        **result("fig3_1"),
        **result("fig4_1"),
        **result("fig4_2"),
        **result("fig4_3"),
    log:
        f"{RUN}/logs/illustrations.log",
    benchmark:
        f"{RUN}/benchmarks/illustrations.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    script:
        "../scripts/illustrations.py"


rule schematic:
    input:
        model=model_file("main"),
        songs=recordings("bos_test"),
        code=code("schematic.py"),
    output:
        **result("fig5_1"),
    log:
        f"{RUN}/logs/schematic.log",
    benchmark:
        f"{RUN}/benchmarks/schematic.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    script:
        "../scripts/schematic.py"


figure(
    "fig1_1",
    draw="example_songs:annotated",
    section="Introduction",
    needs=["bos", "annotation"],
)
figure(
    "fig1_2",
    draw="example_songs:development",
    section="Introduction",
    needs=["development"],
)
figure(
    "fig2_1",
    draw="illustrations:windowing",
    section="Introduction",
    data="Illustration",
)
figure(
    "fig2_1s", draw="example_songs:transforms", section="Introduction", needs=["bos"]
)
figure("fig3_1", draw="anatomy:nuclei", section="Introduction", data="Illustration")
figure(
    "fig4_1",
    draw="illustrations:still_life",
    section="Introduction",
    data="Illustration",
)
figure("fig4_2", draw="illustrations:cost", section="Introduction", data="Illustration")
figure("fig4_3", draw="illustrations:cost", section="Introduction", data="Illustration")
figure("fig5_1", draw="illustrations:model", section="Model", needs=["bos"])
