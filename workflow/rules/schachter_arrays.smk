"""Multi-electrode recordings, and Schachter's (2016) first chapter: encoders and decoders."""

# To use the recording in another rule, put `**ARRAYS` among its inputs. In its script,
# `job.input.sessions` then lists a folder for each site: `schachter.session.read_session(folder)`
# gives the recording, and `schachter.truth.read_truth(folder)` what was planted (None if it is
# real). Register the figure with needs=ARRAY_NEEDS. Where `session.simulated`, the result must say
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
    ARRAY_NEEDS = []
else:
    ARRAYS = {"sessions": SIMULATED_SITES}
    ARRAY_NEEDS = ["bos"]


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
