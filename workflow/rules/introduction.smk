# The figures that introduce song, spectrograms, the brain and the model.

from sparsesong.recordings.manifest import SONG_ROLES

SONG_SETS = [name for name in SETS if name.partition("_")[0] in SONG_ROLES]


use rule job as example_songs with:
    """Fig. 1.1, an annotated song, and the supplement to Fig. 2.1."""
    input:
        songs=annotated("bos_test", "bos_train"),
    output:
        **result("fig1_1", audio=["song"]),
        **result("fig2_1s"),
    pathvars:
        job="example_songs",
    params:
        code=code("studies.introduction.example_songs:example_songs"),
        pinned=config["introduction"]["song"],


use rule job as song_development with:
    """Fig. 1.2: one bird's song as it develops."""
    input:
        juvenile=recordings("development"),
        adult=recordings("bos_test"),
    output:
        **result("fig1_2"),
    pathvars:
        job="song_development",
    params:
        code=code("studies.introduction.example_songs:song_development"),
        # A sheet does not say who tutored whom.
        adult_name="Tutor" if SYNTHETIC else "BOS",


use rule job as illustrations with:
    """Figs. 2.1, 3.1 and 4.1 to 4.3, which need no recordings."""
    output:
        **result("fig2_1", audio=["piano"]),
        **result("fig3_1", "fig4_1", "fig4_2", "fig4_3"),
    pathvars:
        job="illustrations",
    params:
        code=code("studies.introduction.illustrations:illustrations"),


use rule job as schematic with:
    """Fig. 5.1: one song on its way through the model."""
    input:
        model=model_file("main"),
        songs=recordings("bos_test"),
    output:
        **result("fig5_1"),
    pathvars:
        job="schematic",
    params:
        code=code("studies.introduction.schematic:schematic"),
        song=config["schematic"]["song"],
        pinned=config["schematic"]["neurons"],
        threshold=config["schematic"]["threshold"],


# It reads the uncut rows, so it works even if none of them has a bout.
use rule job as bout_preview with:
    """Every song that the run uses, as a sheet and as a page on which to see and hear it."""
    input:
        sound=f"{RUN}/data/colony" if SYNTHETIC else [],
        sources=[file for name in SONG_SETS for file in INPUTS.downloaded(name, False)],
        template=workflow_file(WORKFLOW / "report" / "bouts.html.jinja"),
    output:
        **result("bouts"),
        page=f"{RUN}/bouts.html",
    pathvars:
        job="bout_preview",
    params:
        code=code("studies.introduction.bout_preview:bout_preview"),
        rows=lambda w: [row.to_dict() for row in INPUTS.searched(SONG_SETS)],
        checksum=lambda w: INPUTS.checksum_of(INPUTS.searched(SONG_SETS)),
        settings=CUTTING,
        cut=config["bouts"]["cut"],
        data=lambda w: INPUTS.label,
