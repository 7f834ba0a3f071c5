# What all jobs have in common. A rule inherits it with `use rule job as NAME with:`, and gives
# the name of its log in `pathvars` and the function to call in `params.code`.

from sparsesong.runs.watching import undated

SCRIPT = undated(WORKFLOW / "scripts" / "job.py")


def spare_cores(wildcards):
    """The threads of a heavy job. A whole target has jobs enough to keep a few cores busy."""
    if not (workflow.is_main_process and workflow.local_exec and workflow.dag_settings):
        return 1
    asked, cores = workflow.dag_settings.targets, workflow.resource_settings.cores or 1
    narrow = {"core", *map(model_file, MODELS), *(FIGURES.keys() - {"replication"})}
    return (
        min(cores if len(asked) == 1 and narrow.issuperset(asked) else cores // 4, 4)
        or 1
    )


rule job:
    log:
        f"{RUN}/logs/<job>.log",
    benchmark:
        f"{RUN}/benchmarks/<job>.tsv"
    pathvars:
        job="job",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=2000,
        runtime=60,
    script:
        SCRIPT
