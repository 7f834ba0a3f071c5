# Multi-electrode recordings, and Schachter's (2016) first chapter: encoders and decoders.
#
# To use the recording in another rule, put `**ARRAYS` among its inputs. In its script,
# `job.input.sessions` then lists a folder for each site: `schachter.session.read_session(folder)`
# gives the recording, and `schachter.truth.read_truth(folder)` what was planted (None if it is
# real). Register the figure with `**ARRAY_FIGURE`. Where `session.simulated`, the result must say
# so and be untestable.

from sparsesong.companions.schachter.session import find_sessions, session_files

SIMULATED_SITES = [
    f"{RUN}/data/arrays/site{n + 1}" for n in range(config["array_simulation"]["sites"])
]
ARRAY_RESPONSES = f"{RUN}/work/schachter/responses.npz"

if config["arrays"]:
    try:
        SITES = find_sessions(Path(config["arrays"]).expanduser())
    except InputError as error:
        sys.exit(f"Nothing was run. {error}")
    ARRAYS = {
        "sessions": SITES,
        "session_files": [file for site in SITES for file in session_files(site)],
    }
    ARRAY_FIGURE = {"data": f"Multi-electrode recording: {Path(config['arrays']).name}"}
else:
    ARRAYS = {"sessions": SIMULATED_SITES}
    ARRAY_FIGURE = {"needs": ["bos"]}


rule schachter_simulate:
    input:
        model=model_file("main"),
        sounds=recordings("bos_test", "con_train", "con_test", "corpus", "call"),
        code=code("schachter_simulate.py"),
    output:
        [directory(site) for site in SIMULATED_SITES],
    log:
        f"{RUN}/logs/schachter_simulate.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_simulate.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        seed=config["seed"],
        settings=config["array_simulation"],
    script:
        "../scripts/schachter_simulate.py"


rule schachter_responses:
    input:
        **ARRAYS,
        code=code("schachter_responses.py"),
    output:
        **result("schachter_fig1_4"),
        responses=ARRAY_RESPONSES,
    log:
        f"{RUN}/logs/schachter_responses.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_responses.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=20,
    script:
        "../scripts/schachter_responses.py"


rule schachter_encoders:
    input:
        **ARRAYS,
        responses=ARRAY_RESPONSES,
        code=code("schachter_encoders.py"),
    output:
        **result("schachter_fig1_5"),
        **result("schachter_table1_1"),
        **({} if config["arrays"] else result("schachter_recovery")),
    log:
        f"{RUN}/logs/schachter_encoders.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_encoders.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        seed=config["seed"],
        settings=config["array_analysis"],
    script:
        "../scripts/schachter_encoders.py"


rule schachter_decoders:
    input:
        responses=ARRAY_RESPONSES,
        code=code("schachter_decoders.py"),
    output:
        **result("schachter_fig1_6"),
        **result("schachter_fig1_7"),
        **result("schachter_table1_2"),
    log:
        f"{RUN}/logs/schachter_decoders.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_decoders.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        seed=config["seed"],
        settings=config["array_analysis"],
    script:
        "../scripts/schachter_decoders.py"


rule schachter_power:
    input:
        **ARRAYS,
        responses=ARRAY_RESPONSES,
        code=code("schachter_power.py"),
    output:
        **result("schachter_fig1_8"),
    log:
        f"{RUN}/logs/schachter_power.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_power.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        seed=config["seed"],
        settings=config["array_analysis"],
    script:
        "../scripts/schachter_power.py"


rule schachter_single_cells:
    input:
        cells=CELL_FOLDER,
        code=code("schachter_single_cells.py"),
    output:
        **result("schachter_cells"),
    log:
        f"{RUN}/logs/schachter_single_cells.log",
    benchmark:
        f"{RUN}/benchmarks/schachter_single_cells.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        seed=config["seed"],
        settings=config["array_analysis"],
    script:
        "../scripts/schachter_single_cells.py"


for name, draw, keys in [
    ("fig1_4", "schachter_encoders:preprocessing", ARRAY_FIGURE),
    ("fig1_5", "schachter_encoders:tuning", ARRAY_FIGURE),
    ("table1_1", None, ARRAY_FIGURE),
    ("recovery", "schachter_encoders:recovery", ARRAY_FIGURE),
    ("cells", "schachter_encoders:cells", {"needs": ["cells"]}),
    ("fig1_6", "schachter_decoders:regions", ARRAY_FIGURE),
    ("fig1_7", "schachter_decoders:ensembles", ARRAY_FIGURE),
    ("table1_2", None, ARRAY_FIGURE),
    ("fig1_8", "schachter_decoders:power", ARRAY_FIGURE),
]:
    if name != "recovery" or not config["arrays"]:
        figure(f"schachter_{name}", draw, "Schachter", target="companions", **keys)
