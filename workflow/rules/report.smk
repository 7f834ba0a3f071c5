# Draw each figure under its own name, judge the claims, and write the report.

from dataclasses import asdict

from sparsesong.runs.config import figure_style

STYLES = figure_style(config["figures"], FIGURES)
CLAIMS = sorted(
    WORKFLOW.glob("claims/*.yaml"), key=lambda path: (path.stem != "thesis", path)
)

for entry in FIGURES.values():

    rule:
        name:
            entry.name
        input:
            lambda w, e=entry: refuse(e) if e.lacks else figure_files(names=[e.name]),
            PROVENANCE,

    if entry.draw and not entry.lacks:

        rule:
            name:
                f"draw_{entry.name}"
            input:
                result=result(entry.name)[entry.name],
                code=code("draw.py", f"sparsesong.figures.{entry.draw.split(':')[0]}"),
            output:
                report(
                    f"{RUN}/figures/{entry.name}.png",
                    caption=f"../report/{entry.name}.rst",
                    category=entry.section,
                    labels={"figure": entry.label},
                ),
                f"{RUN}/figures/{entry.name}.pdf",
            log:
                f"{RUN}/logs/draw_{entry.name}.log",
            benchmark:
                f"{RUN}/benchmarks/draw_{entry.name}.tsv"
            conda:
                ENV
            threads: 1
            resources:
                mem_mb=1500,
                runtime=10,
            params:
                draw=entry.draw,
                style=STYLES[entry.name],
                data=entry.data,
            script:
                "../scripts/draw.py"


rule claims:
    input:
        claims=CLAIMS,
        summaries=lambda w: [
            result(e.name)[e.name][2] for e in reported() if not e.lacks
        ],
        code=code("claims.py"),
    output:
        report(f"{RUN}/claims.csv", caption="../report/claims.rst", category="Verdicts"),
    log:
        f"{RUN}/logs/claims.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        lacking=lambda w: {e.name: e.reason for e in reported() if e.lacks},
        synthetic=SYNTHETIC,
    script:
        "../scripts/claims.py"


rule report:
    input:
        lambda w: figure_files(names=[entry.name for entry in reported()]),
        lambda w: [str(WORKFLOW / "report" / f"{e.name}.rst") for e in reported()],
        f"{RUN}/claims.csv",
        f"{RUN}/provenance.json",
        claims=CLAIMS,
        template=WORKFLOW / "report" / "report.html.jinja",
        code=code("report.py"),
    output:
        f"{RUN}/report.html",
    log:
        f"{RUN}/logs/report.log",
    benchmark:
        f"{RUN}/benchmarks/report.tsv"
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        entries=lambda w: [asdict(entry) for entry in reported()],
        facts={
            "name": config["name"],
            "data": INPUTS.label,
            "synthetic": SYNTHETIC,
            "sets": {name: plan.songs for name, plan in MODELS.items()},
        },
    script:
        "../scripts/report.py"
