# What if: each point of a grid is this workflow again, as a module with that point's config.
# The modules' rules are only read. Of their jobs, those that differ from the plain run's become
# rules here, one for all the points that share it.

import re

from sparsesong.sweep.grid import choose_results, plan_points, point_names
from sparsesong.sweep.shared_jobs import JobGraph, SweepPaths

PLAIN = JobGraph(internals.all_rules(workflow), RUN)
POSSIBLE_EVERYWHERE = {name: e.target for name, e in FIGURES.items() if not e.lacks}
GRAPHS, SWEPT, LABELS, POINT_STYLES, POINT_STAMPS = [], [], [], [], []

with stopping_on_bad_input():
    POINTS = plan_points(config, ROOT)

for number, point in enumerate(POINTS):
    module_name, point_ = f"point{number}", f"point{number}_"
    earlier = len(internals.all_rules(workflow))

    module:
        name: module_name
        snakefile:
            str(ROOT / "Snakefile")
        config:
            dict(point.config)
        prefix:
            module_name

    use rule * from module_name as point_*

    own_rules = internals.all_rules(workflow)[earlier:]
    GRAPHS.append(JobGraph(own_rules, RUN, f"{module_name}/"))
    LABELS.append(globals()[module_name].INPUTS.label)
    POINT_STYLES.append(globals()[module_name].STYLES)
    drawn_there = globals()[module_name].DRAWN.items()
    POINT_STAMPS.append(
        {name: f"{point.label} · {e.data}" for name, e in drawn_there}
    )
    for name in list(POSSIBLE_EVERYWHERE):
        entry = globals()[module_name].FIGURES.get(name)
        if not entry or entry.lacks:
            del POSSIBLE_EVERYWHERE[name]


if POINTS:
    with stopping_on_bad_input():
        SWEPT = choose_results(
            POINTS,
            POSSIBLE_EVERYWHERE,
            config["sweep_results"],
            lambda number, name: GRAPHS[number].job_for(summary_file(name)).name,
        )

PATHS = SweepPaths(
    RUN,
    {
        job.name
        for name in SWEPT
        for job in PLAIN.job_for(summary_file(name)).with_ancestors()
    },
)
# For each point, the job that makes each swept result.
LAST_JOBS = [
    {name: graph.job_for(summary_file(name)) for name in SWEPT} for graph in GRAPHS
]
SWEPT_TABLES, SWEPT_SUMMARIES = (
    [
        [PATHS.file(job, result(name)[name][part]) for name, job in jobs.items()]
        for jobs in LAST_JOBS
    ]
    for part in (0, 2)
)

for extra in PATHS.extra_jobs(job for jobs in LAST_JOBS for job in jobs.values()):

    rule:
        """A job that a point of the sweep needs, and the plain run does not."""
        name:
            f"sweep_{extra.name}"
        input:
            **PATHS.inputs(extra),
        output:
            **PATHS.outputs(extra),
        log:
            PATHS.product(extra, extra.rule.log[0]),
        benchmark:
            PATHS.product(extra, extra.rule.benchmark)
        priority: extra.rule.priority
        conda:
            ENV
        resources:
            **internals.declared_resources(extra.rule),
        params:
            **dict(extra.rule.params.items()),
        script:
            SCRIPT


use rule job as gather_sweep with:
    """Gather every point's measures, and the verdicts that change, in two tables."""
    input:
        sources=lambda w: (
            sum(SWEPT_SUMMARIES, MEASURE_LABELS)
            if POINTS
            else sys.exit(
                "Nothing was run. Say what to sweep: "
                "--config 'sweep={models.main.c: [0.5, 1, 2]}'"
            )
        ),
        claims=CLAIMS,
    output:
        result=[
            f"{RUN}/tables/sweep.csv",
            *multiext(f"{RUN}/work/sweep", ".npz", ".json"),
        ],
        verdicts=f"{RUN}/tables/sweep_verdicts.csv",
    pathvars:
        job="gather_sweep",
    params:
        code=code("sweep.tables:gather_sweep"),
        points=[point.values for point in POINTS],
        summaries=[dict(zip(SWEPT, files)) for files in SWEPT_SUMMARIES],
        tables=[dict(zip(SWEPT, files)) for files in SWEPT_TABLES],
        studies={name: FIGURES[name].study for name in SWEPT},
        synthetic=[point.config["recordings"] is None for point in POINTS],


use rule job as draw_sweep with:
    """The figure of a sweep."""
    input:
        result=rules.gather_sweep.output.result,
    output:
        png=f"{RUN}/figures/sweep.png",
        pdf=f"{RUN}/figures/sweep.pdf",
    pathvars:
        job="draw_sweep",
    params:
        code=code("jobs.draw:draw", "sweep.draw"),
        drawing="sweep.draw:measures",
        style={key: config["figures"][key] for key in ("dpi", "width_mm", "font_pt")},
        data=lambda w: "; ".join(dict.fromkeys(LABELS)),


POINT_NUMBERS = {name: number for number, name in enumerate(point_names(POINTS))}
# A swept result's own figure and that of new songs, but no further ones.
SWEPT_FIGURES = [
    name
    for name, each in DRAWN.items()
    if each.result in SWEPT and each.draw == FIGURES[each.result].draw
]

if SWEPT_FIGURES:

    use rule job as draw_point with:
        """A swept figure at one point of the sweep."""
        input:
            result=lambda w: [
                PATHS.file(LAST_JOBS[POINT_NUMBERS[w.point]][name], file)
                for name in [DRAWN[w.figure].result]
                for file in result(name)[name]
            ],
        output:
            png=f"{RUN}/figures/sweep/{{figure}}_{{point}}.png",
            pdf=f"{RUN}/figures/sweep/{{figure}}_{{point}}.pdf",
        pathvars:
            job="draw_{figure}_{point}",
        wildcard_constraints:
            figure="|".join(SWEPT_FIGURES),
            point="|".join(map(re.escape, POINT_NUMBERS)),
        priority: -1
        params:
            code=lambda w: drawing_code(DRAWN[w.figure])(w),
            drawing=lambda w: DRAWN[w.figure].draw,
            protocol=lambda w: DRAWN[w.figure].protocol,
            style=lambda w: POINT_STYLES[POINT_NUMBERS[w.point]][w.figure],
            data=lambda w: POINT_STAMPS[POINT_NUMBERS[w.point]][w.figure],


rule sweep:
    """The measures, verdicts and figures at each point of the config's `sweep`."""
    input:
        [
            f"{RUN}/figures/sweep/{figure}_{point}.{suffix}"
            for figure in SWEPT_FIGURES
            for point in POINT_NUMBERS
            for suffix in ("png", "pdf")
        ],
        rules.draw_sweep.output,
        rules.gather_sweep.output,
        PROVENANCE,
