# Typeset a run's paper, and publish the project's own runs.

from importlib.util import find_spec


def typst_sources(wildcards):
    """The templates, and the manual that they quote. Without Typst, no job runs."""
    if not find_spec("typst"):
        sys.exit(
            "Nothing was run. The paper needs Typst: pip install 'sparsesong[paper]'."
        )
    paths = [*WORKFLOW.glob("report/*.typ"), *ROOT.glob("docs/*.md")]
    return [nearby(path) for path in sorted(paths)]


use rule job as typeset with:
    input:
        report_sources,
        typst_sources,
    output:
        f"{RUN}/paper.pdf",
    pathvars:
        job="paper",
    localrule: True
    params:
        code=code("runs.jobs.paper:paper"),
        entries=lambda w: [asdict(entry) for entry in reported()],


rule paper:
    input:
        f"{RUN}/paper.pdf",
        f"{RUN}/report.html",


# These read finished runs as they are, and compute none. They declare no outputs, since
# Snakemake would first delete the pages and the tracked files.
for target in ("publish", "publish_paper", "publish_text"):

    rule:
        name:
            target
        log:
            f"{RUN}/logs/{target}.log",
        localrule: True
        conda:
            ENV
        params:
            code=code(f"runs.jobs.paper:{target}"),
        script:
            SCRIPT
