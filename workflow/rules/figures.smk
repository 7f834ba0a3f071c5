# Draw each figure with the text beside it, and make its name a target.

from dataclasses import replace

from sparsesong.planning.config import figure_style

if not config["bouts"]["cut"]:
    FIGURES["bouts"] = replace(FIGURES["bouts"], target="on_request")
if config["arrays"]:  # in which nothing was planted
    del FIGURES["schachter_recovery"]

# FIGURES has an entry for each result, and this one for each of a result's figures.
EACH_FIGURE = {each.name: each for entry in FIGURES.values() for each in entry.figures}
DRAWN = {name: e for name, e in EACH_FIGURE.items() if e.draw and not e.lacks}
STYLES = figure_style(config["figures"], EACH_FIGURE)


# Only the process that plans a run checks the recordings, so a cluster's jobs need this file.
use rule job as input_warnings with:
    """The warnings on the recordings, which each figure's text repeats."""
    output:
        path=f"{RUN}/work/warnings.txt",
    pathvars:
        job="input_warnings",
    localrule: True
    params:
        code=code("reporting.warnings:write_warnings"),
        warnings=lambda w: INPUTS.warnings,


for entry in EACH_FIGURE.values():

    # The target `preference` is a rule of predictions.smk, whose name programs rely on.
    if entry.name not in (entry.target, "preference"):

        rule:
            name:
                entry.name
            input:
                lambda w, e=entry: refuse(e) if e.lacks else result(e.result)[e.result],
                drawn_files(FIGURES[entry.result].asked_for_by(entry.name)),
                PROVENANCE,

    if entry.name in DRAWN:

        rule:
            name:
                f"draw_{entry.name}"
            input:
                result=result(entry.result)[entry.result],
                template=workflow_file(entry.caption),
                manifests=lambda w, e=entry: manifests_behind(e.result),
                warnings=lambda w, e=entry: warnings_behind(e.result),
                claims=lambda w, e=entry: claims_about(e.result),
                sources=lambda w, e=entry: measure_labels_of(e.study),
            output:
                caption=caption_file(entry.name),
                png=report(
                    f"{RUN}/figures/{entry.name}.png",
                    caption=os.path.abspath(caption_file(entry.name)),
                    category=entry.section,
                    labels={"figure": entry.label},
                ),
                pdf=f"{RUN}/figures/{entry.name}.pdf",
                text=f"{RUN}/figures/{entry.name}.txt",
                drawn=f"{RUN}/work/drawn/{entry.name}.json",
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
                code=code(
                    "reporting.figure_text:draw_and_describe",
                    entry.draw.partition(":")[0],
                ),
                drawing=entry.draw,
                protocol=entry.protocol,
                style=STYLES[entry.name],
                data=lambda w, e=entry: e.data,
                label=entry.label,
                study=entry.study,
                synthetic=SYNTHETIC,
            script:
                SCRIPT


use rule job as svg with:
    """Any figure as SVG, when results/<name>/figures/<figure>.svg is asked for."""
    input:
        result=lambda w: result(DRAWN[w.figure].result)[DRAWN[w.figure].result],
    output:
        svg=f"{RUN}/figures/{{figure}}.svg",
    pathvars:
        job="svg_{figure}",
    wildcard_constraints:
        figure="|".join(DRAWN),
    params:
        code=drawing_code(*DRAWN.values()),
        drawing=lambda w: DRAWN[w.figure].draw,
        protocol=lambda w: DRAWN[w.figure].protocol,
        style=lambda w: STYLES[w.figure],
        data=lambda w: DRAWN[w.figure].data,


for name, entry in EACH_FIGURE.items():
    title = entry.caption.read_text("utf-8").partition("\n")[0]
    texts = {name: title, f"draw_{name}": f"Only the drawing of {name}."}
    internals.describe_rules(workflow, texts)
