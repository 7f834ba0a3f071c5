"""The cases of the target `robustness`. Their labels are read off the models' settings."""

from collections.abc import Mapping
from typing import Any

from sparsesong.coding.settings import ModelSettings

# Each group's models, and a label to fill with their settings.
_GROUPS = {
    "reference": ("Main model", ["main"]),
    "window": ("Window of {lags} frames ({span_ms:.0f} ms)", ["window_25", "window_100"]),
    "neurons": ("N = {neurons}", ["neurons_100", "neurons_200", "neurons_800"]),
    "training": ("Trained at θ = {threshold:g}", ["threshold_2", "threshold_5"]),
    "minimum": ("y0 = y_E-", ["expected"]),
    "constraint": ("Constraint: {constraint}", ["determinant", "rotation"]),
    "overcomplete": ("N = {neurons} on {dimensions} dimensions", ["overcomplete"]),
    "infomax": ("Bell-Sejnowski, symmetric", ["infomax"]),
    "seed": ("Another random start", ["seed_2", "seed_3", "seed_4", "seed_5"]),
    "songs": ("Trained with the corpus too", ["many_cons"]),
}


def robustness_cases(
    models: Mapping[str, ModelSettings], firing: Mapping[str, Any]
) -> dict[str, dict[str, Any]]:
    """Each case's group, label, model, firing, set of CON, and the sets that must not be empty."""
    usual = {"model": "main", "firing": dict(firing), "con": "con_test", "needs": []}
    cases: dict[str, dict[str, Any]] = {}
    for group, (label, names) in _GROUPS.items():
        for name in names:
            settings = models[name]
            text = label.format(**vars(settings), span_ms=settings.lags * settings.cochlea.frame_ms)
            cases[name] = usual | {"group": group, "label": text, "model": name}
    cases["many_cons"]["needs"] = ["corpus"]
    heard = {"con": "con_train", "needs": ["con_train"]}
    cases["trained_cons"] = usual | heard | {"group": "songs", "label": "Against the training CONs"}
    for name, noise in (("noise_none", 0), ("noise_low", 0.5), ("noise_high", 2)):
        changed = {"firing": {**firing, "noise": noise}, "label": f"Noise k = {noise:g}"}
        cases[name] = usual | changed | {"group": "noise"}
    changed = {"firing": {**firing, "binary": True}, "label": "Binary firing"}
    return cases | {"binary": usual | changed | {"group": "firing"}}
