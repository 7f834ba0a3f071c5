# What the report, the paper and each figure's text show, and the files that their jobs read.

from importlib.util import find_spec

from sparsesong.checking.conclusions import claim_files_about
from sparsesong.planning.catalogue import claim_files
from sparsesong.planning.home import STUDIES, study_files

CLAIMS = [workflow_file(path) for path in claim_files()]
MEASURE_LABELS = [workflow_file(path) for path in study_files("measures.yaml")]
# The report, the paper and the manual's pages are all written from these.
SHARED_SOURCES = [
    *MEASURE_LABELS,
    *map(workflow_file, study_files("figures.yaml")),
    workflow_file(WORKFLOW / "report" / "findings.yaml"),
    workflow_file(WORKFLOW / "report" / "sentences.jinja"),
    workflow_file(ROOT / "config.yaml"),  # to tell which settings are not the defaults
]


def summary_file(name):
    return result(name)[name][2]


def reported_figures():
    """The default target's figures, and whatever else is asked for now or was made before.

    The targets are known only once all rules are read, so call this from an input or a param.
    """
    asked = internals.targets(workflow)
    if not asked or asked - {"replication", "trials"}:
        asked = asked - {"all"} | {DEFAULT}
    return [
        entry
        for name, entry in FIGURES.items()
        if asked & {entry.target, *(each.name for each in entry.figures)}
        or Path(summary_file(name)).exists()
    ]


def reported_summaries(wildcards):
    return [summary_file(entry.name) for entry in reported_figures() if not entry.lacks]


def files_behind(summaries):
    """Some results' sounds, models and sets of songs, which only their own rules name."""
    last_jobs = list(filter(None, map(PLAIN.job_for, summaries)))
    made = {str(file) for last in last_jobs for file in last.rule.output}
    read = {
        f for last in last_jobs for job in last.with_ancestors() for f in job.producers
    }
    folders = (f"{RUN}/audio/", f"{RUN}/models/", f"{RUN}/work/recordings/")
    return sorted(file for file in made | read if file.startswith(folders))


@cache
def manifests_behind(name):
    """The sets of songs that a result measures, and those that trained its models."""
    files = files_behind([summary_file(name)])
    return [file for file in files if file.startswith(f"{RUN}/work/recordings/")]


def warnings_behind(name):
    has_recordings = not SYNTHETIC and bool(manifests_behind(name))
    return [f"{RUN}/work/warnings.txt"] * has_recordings


@cache
def claims_about(name):
    return list(map(workflow_file, claim_files_about(name)))


def measure_labels_of(study):
    return list(map(workflow_file, STUDIES[study].glob("measures.yaml")))


def caption_templates(entries):
    """A figure that is left out has no filled-in caption, so its title is read from these."""
    paths = {each.caption for entry in entries for each in entry.figures}
    return [workflow_file(path) for path in sorted(paths)]


def report_sources(wildcards):
    """The files that both the report and the paper of this run read."""
    entries = reported_figures()
    return [
        *figure_files(names=[entry.name for entry in entries]),
        *caption_templates(entries),
        *files_behind(reported_summaries(wildcards)),
        *rules.claims.output,
        PROVENANCE,
        *SHARED_SOURCES,
    ]


def explorer_file(wildcards):
    """The panel shows the main model or else a colony's first bird, and has no model of its own."""
    made = {entry.name for entry in reported_figures() if not entry.lacks}
    if "fig5_11" in made:
        return f"{RUN}/work/explorer/main.json"
    if "replication" in made:
        return f"{RUN}/work/explorer/replication/{file_name(colony().bos[0])}.json"
    return []


def explored_songs(wildcards, *sets):
    """The manifests of these sets of songs, for the model that the panel shows."""
    if wildcards.model == "main":
        return recordings(*sets)
    return [f"{RUN}/work/{wildcards.model}/{name}.json" for name in sets]


def typst_sources():
    """The paper's templates, and the tables that they quote. Without Typst, no job runs."""
    if not find_spec("typst"):
        sys.exit(
            "Nothing was run. The paper needs Typst: pip install 'sparsesong[paper]'."
        )
    quoted = [WORKFLOW / "report" / "departures.md", ROOT / "docs" / "recordings.md"]
    paths = [*sorted(WORKFLOW.glob("report/*.typ")), *quoted]
    return [workflow_file(path) for path in paths]
