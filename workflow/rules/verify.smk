"""Record what a run was made from, and compare its numbers with the reference."""

from sparsesong.runs.provenance import fingerprint, own_files, package_versions
from sparsesong.runs.reference import STAGES, find_reference, reference_file

REFERENCE = find_reference(config["name"], ROOT)
VERIFIED = [e.name for e in FIGURES.values() if e.target == "all" and not e.lacks]


# It depends on no result and not on the targets, so it reruns only when what it records changes.
use rule job as provenance with:
    input:
        [f"{RUN}/data/colony"] if SYNTHETIC else [],
    output:
        PROVENANCE,
    pathvars:
        job="provenance",
    priority: 3
    threads: 0  # or a job that wants every core would wait for it
    params:
        code=code("runs.jobs.verify:provenance"),
        state=lambda w: fingerprint(config, INPUTS),
        # A param that takes `input` is not tracked, and so not printed whole when it changes.
        config=lambda wildcards, input: config,
        files=lambda wildcards, input: own_files(INPUTS),
        published={
            source["file"]: source["sha256"]
            for sources in INPUTS.batches.values()
            for source in sources
        },


use rule job as measures with:
    input:
        model=model_file("main"),
        results=[result(name)[name][2] for name in VERIFIED],
    output:
        f"{RUN}/work/measures.json",
    pathvars:
        job="measures",
    params:
        code=code("runs.jobs.verify:measures"),


use rule job as stages with:
    input:
        reference=str(find_reference(STAGES, ROOT) or reference_file(STAGES)),
    output:
        f"{RUN}/work/stages.txt",
    pathvars:
        job="stages",
    priority: 3
    params:
        code=code("runs.jobs.stages:stages"),
        # Other libraries and kernels are what it is there to try.
        software=lambda w: [package_versions(), os.getenv("OPENBLAS_CORETYPE")],


use rule job as verify with:
    input:
        stages=rules.stages.output[0],
        measures=rules.measures.output[0],
        reference=lambda w: str(
            REFERENCE
            or sys.exit(
                f"Nothing was run. There is no results/reference/{config['name']}.csv. "
                "Verify with --configfile workflow/configs/quick.yaml, "
                "or make this reference with the target `reference` of ./run or sparsesong run."
            )
        ),
        provenance=PROVENANCE,
    output:
        f"{RUN}/verified.txt",
    pathvars:
        job="verify",
    params:
        code=code("runs.jobs.verify:check"),
