# The functions with which the rules name their code, their inputs and their outputs.

from functools import cache

from sparsesong.planning.code_hash import code_hash
from sparsesong.planning.paths import canonical, literal
from sparsesong.planning.staleness import mend_future_date
from sparsesong.threads import MOST_THREADS


def code(function, *modules):
    """The function that a job calls. The job is made again when any code that this uses changes."""
    return lambda wildcards: code_hash(function, *modules)


def streams(name):
    """A job's `Streams`. Its random numbers follow from the seed, this name and its wildcards."""
    return lambda wildcards: {"seed": SEED, "names": [name, *wildcards]}


def spare_cores(wildcards):
    """The threads of a heavy job. A whole target has jobs enough to keep a few cores busy."""
    asked, cores = internals.targets(workflow), internals.local_cores(workflow)
    narrow = {"core", *map(model_file, MODELS), *(FIGURES.keys() - {"replication"})}
    share = cores if len(asked) == 1 and asked <= narrow else cores // 4
    return min(share, MOST_THREADS) or 1


def workflow_file(path):
    """One of the workflow's own files, by a path that stays the same if the clone is moved."""
    mend_future_date(path)
    return literal(canonical(path))


def data_files(names):
    """The files that the cells sheet names, where the rules will find them."""
    return [literal((INPUTS.cell_downloads or CELLS.parent) / name) for name in names]


def recordings(*sets):
    """The manifests of these sets. They omit annotations, so that a new one retrains nothing."""
    return [f"{RUN}/work/recordings/{name}.json" for name in sets]


def annotated(*sets):
    """The manifests of these sets, with their annotations."""
    return recordings(*(f"{name}_annotated" for name in sets))


def songs(*roles):
    """The inputs of both protocols: each role's new songs, and those that trained the model."""
    new = {role: recordings(f"{role}_test") for role in roles}
    return new | {f"{role}_train": recordings(f"{role}_train") for role in roles}


@cache
def colony():
    """The birds of `replication`. Asking for them refuses too few, before any job runs."""
    from sparsesong.planning.colony import plan_colony

    with stopping_on_bad_input():
        found = plan_colony(config, INPUTS, MODELS["main"].settings)
    for bird, reason in found.left_out.items():
        logger.warning(f"Warning: bird {bird} is left out. It {reason}.")
    return found


def model_file(name):
    return f"{RUN}/models/{name}.npz"


def histograms(model):
    """The histograms of a model's currents to BOS, REV and CON, and of its untrained filters."""
    stem = f"{RUN}/work/histograms/{model}"
    return {"trained": f"{stem}.npz", "control": f"{stem}.untrained.npz"}


def whitening_file(name):
    """A model's whitening. Asking for it refuses a model that does not fit, before any job runs."""
    with stopping_on_bad_input():
        INPUTS.require_trainable(name)
    return f"{RUN}/work/whitening/{MODELS[name].whitening_key}.npz"


def result(*names, audio=()):
    """The outputs that `save_result` writes for each name: table, arrays, summary, and any more."""
    return {
        name: [
            f"{RUN}/tables/{name}.csv",
            f"{RUN}/work/results/{name}.npz",
            f"{RUN}/work/results/{name}.json",
            *[f"{RUN}/tables/{name}_training.csv"] * FIGURES[name].two_protocols,
            *(f"{RUN}/audio/{name}_{sound}.wav" for sound in audio),
        ]
        for name in names
    }


def drawing_code(*entries):
    """The `code` of a job that draws any of these figures."""
    modules = {entry.draw.partition(":")[0] for entry in entries}
    return code("jobs.draw:draw", *sorted(modules))


def figure_files(target=None, names=()):
    """All that a target, or some of its figures, can deliver from the data at hand."""
    files = []
    for name, entry in FIGURES.items():
        if (entry.target == target or name in names) and not entry.lacks:
            files += result(name)[name]
            files += drawn_files(entry.figures)
    return files


def drawn_files(figures):
    """What the jobs that draw these figures write."""
    names = [each.name for each in figures if each.draw]
    files = [
        f"{RUN}/figures/{n}.{kind}" for n in names for kind in ("png", "pdf", "txt")
    ]
    return files + list(map(caption_file, names))


def caption_file(name):
    return f"{RUN}/work/captions/{name}.rst"


def refuse(entry):
    sys.exit(f"Nothing was run. {entry.name} cannot be made. {entry.reason}")
