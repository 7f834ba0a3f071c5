"""Settle which birds `replication` has, before any of its jobs starts."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from sparsesong.coding.settings import ModelSettings
from sparsesong.errors import InputError
from sparsesong.planning.inputs import Inputs
from sparsesong.studies.replication.design import Colony, choose_birds, least_training_s
from sparsesong.synth.colony import flock_names


def plan_colony(config: Mapping[str, Any], inputs: Inputs, model: ModelSettings) -> Colony:
    colony, only = _birds(config, inputs, model), config["replication"]["bos"]
    if unknown := [bird for bird in only if bird not in colony.birds]:
        raise InputError(
            f"config, replication.bos: {', '.join(unknown)} is no bird of the colony with enough "
            f"song. Choose from {', '.join(colony.birds)}."
        )
    return replace(colony, only=only)


def _birds(config: Mapping[str, Any], inputs: Inputs, model: ModelSettings) -> Colony:
    own, rows = config["replication"], inputs.sets["colony"]
    if inputs.sheet is None:
        return Colony(flock_names(own["synthetic"]["birds"]), {})
    named = {bird for lab in own["labs"].values() for bird in lab}
    silent = (
        [r for r in inputs.cutting.without_song if r.role == "colony"] if inputs.cutting else []
    )
    if unknown := sorted(named - {row.bird for row in rows + silent}):
        raise InputError(
            f"config, replication.labs: {inputs.sheet} has no colony bird {', '.join(unknown)}. "
            "Spell each id as the sheet does, in quotes if it is a number."
        )
    if inputs.cutting:  # a row without a bout stays, so that a silent bird is named as left out
        rows = inputs.songs("colony") + [replace(row, split="") for row in silent]
    return choose_birds(rows, max(own["min_train_s"], least_training_s(model)), str(inputs.sheet))
