# Draw each figure under its own name, judge the claims, and write the report.

from dataclasses import asdict

from sparsesong.runs.catalogue import claim_files
from sparsesong.runs.config import figure_style

if not config["bouts"]["cut"]:
    del FIGURES["bouts"]
if config["arrays"]:  # in which nothing was planted
    del FIGURES["schachter_recovery"]

STYLES = figure_style(config["figures"], FIGURES)
CLAIMS = [nearby(path) for path in claim_files()]

for entry in FIGURES.values():

    if entry.name != entry.target:

        rule:
            name:
                entry.name
            input:
                lambda w, e=entry: (
                    refuse(e) if e.lacks else figure_files(names=[e.name])
                ),
                PROVENANCE,

    if entry.draw and not entry.lacks:

        rule:
            name:
                f"draw_{entry.name}"
            input:
                result=result(entry.name)[entry.name],
            output:
                report(
                    f"{RUN}/figures/{entry.name}.png",
                    caption=str(entry.caption),
                    category=entry.section,
                    labels={"figure": entry.label},
                ),
                f"{RUN}/figures/{entry.name}.pdf",
            log:
                f"{RUN}/logs/draw_{entry.name}.log",
            benchmark:
                f"{RUN}/benchmarks/draw_{entry.name}.tsv"
            priority: -1  # short jobs come last, and fill the cores beside the last long one
            conda:
                ENV
            resources:
                mem_mb=1500,
                runtime=10,
            params:
                code=code("runs.jobs.draw:draw", entry.draw.partition(":")[0]),
                draw=entry.draw,
                style=STYLES[entry.name],
                data=lambda w, e=entry: e.data,
            script:
                SCRIPT


# These two stay off a cluster, whose jobs are not told which targets were asked for.
use rule job as claims with:
    input:
        claims=CLAIMS,
        summaries=lambda w: [
            result(e.name)[e.name][2] for e in reported() if not e.lacks
        ],
    output:
        report(f"{RUN}/claims.csv", caption="../report/claims.rst", category="Verdicts"),
    pathvars:
        job="claims",
    localrule: True
    params:
        code=code("runs.jobs.report:claims"),
        lacking=lambda w: {e.name: e.reason for e in reported() if e.lacks},
        songs={name: entry.songs for name, entry in FIGURES.items()},
        synthetic=SYNTHETIC,


use rule job as report with:
    input:
        report_sources,
        nearby(WORKFLOW / "report" / "report.html.jinja"),
    output:
        f"{RUN}/report.html",
    pathvars:
        job="report",
    localrule: True
    threads: MOST_THREADS  # it is the last job
    params:
        code=code("runs.jobs.report:report"),
        entries=lambda w: [asdict(entry) for entry in reported()],
