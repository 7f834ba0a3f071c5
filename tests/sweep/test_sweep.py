"""A sweep's grid, the results that it computes, and its tables and figure."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

from sparsesong.errors import InputError
from sparsesong.measures.claims import Claim
from sparsesong.measures.results import Measure, Result, Summary
from sparsesong.planning.config import resolve_config
from sparsesong.sweep import draw
from sparsesong.sweep.grid import Point, choose_results, plan_points, point_names
from sparsesong.sweep.tables import flat_keys, main_measures, measure_table, verdict_table

ROOT = Path(__file__).parents[2]


def points_of(sweep):
    return plan_points(resolve_config({"sweep": sweep}, ROOT), ROOT)


def test_values_from_the_command_line_are_typed_combined_and_counted_once():
    points = points_of({"models.main.c": ["0.5", "1", "1.0"], "estimation": {"mu": ["3", ["1"]]}})
    assert [tuple(point.values.values()) for point in points] == [
        (0.5, [3]),
        (0.5, [1]),
        (1, [3]),
        (1, [1]),
    ]
    assert points[-1].config == resolve_config({}, ROOT)


@pytest.mark.parametrize(
    ("sweep", "said"),
    [
        ({"firing.nosie": [0]}, "unknown key 'firing.nosie'. Did you mean 'noise'"),
        ({"models.main.c": [1, -1]}, "models.main.c: -1 is less than"),
        ({"seed.x": [1]}, "sweep of seed.x: "),
        ({"seed": []}, "seed has no list of values"),
        ({"seed": 2}, "seed has no list of values"),
        ({"name": ["a", "b"]}, "name cannot be swept"),
        ({"seed": [*range(36)], "firing.noise": [*range(36)]}, "1296 points, and the limit is"),
    ],
)
def test_a_bad_sweep_is_refused_by_name(sweep, said):
    with pytest.raises(InputError, match=said):
        points_of(sweep)


def test_a_point_has_a_name_for_files_that_says_it():
    def names(*values):
        return point_names([Point(each, {}) for each in values])

    assert names({"models.main.c": 0.5, "mu": [1, -2]}) == ["models.main.c=0.5_mu=1_-2"]
    sheets = ["a/b", "a b", "A/b", "../{é}$", "é" * 200, "é" * 201]
    found = names(*({"recordings": sheet} for sheet in sheets))
    assert len({name.casefold() for name in found}) == len(sheets)
    assert all(re.fullmatch(r"recordings=[\w.]+", n) and len(n.encode()) < 200 for n in found)


def chosen(keys, named=()):
    """In a workflow whose results each read the keys that spell their name."""
    grid = np.ndindex((2,) * len(keys))
    points = [Point(dict(zip(keys, values, strict=True)), {}) for values in grid]
    targets = {"a": "all", "ab": "all", "c": "all", "ad": "companions"}
    return choose_results(
        points, targets, named, lambda n, name: str([points[n].values.get(key) for key in name])
    )


def test_the_results_are_those_that_the_keys_touch():
    assert chosen("a") == ["a", "ab"]
    assert chosen("bd") == ["ab", "ad"]
    assert chosen("a", named=["ad", "c"]) == ["ad", "c"]
    with pytest.raises(InputError, match="x enters no result with"):
        chosen("ax")
    with pytest.raises(InputError, match="b enters no result of a"):
        chosen("ab", named=["a"])
    with pytest.raises(InputError, match=r"no result e\. Choose from a, ab"):
        chosen("a", named=["e"])


def test_tables_and_figure_follow_both_protocols():
    points = [{"c": c, "binary": binary} for c in (1, 2) for binary in (False, True)]
    summaries = [
        {
            "fig": Summary(
                {"same": Measure(1), "any": Measure(c), "turn": Measure(c, 0, 9)},
                measures_training={"turn": Measure(1 if c == 1 else math.inf)},
                measures_control={"turn": Measure(7)},
            )
        }
        for c in (1, 1, 2, 2)
    ]
    tests = {"always": "any > 0", "thesis": "turn < 5"}
    claims = [Claim(name, "", "", "", "", "fig", [test]) for name, test in tests.items()]
    claims.append(Claim("new_songs", "", "", "", "", "fig", ["turn > 0"], ["1.5 < turn < 5"]))

    verdicts = verdict_table(points, summaries, claims, [False] * 4)
    assert verdicts[verdicts["c"] == 2].iloc[::2, 2:5].to_numpy().tolist() == [
        ["thesis", "not reproduced", "reproduced"],
        ["new_songs", "partly", "reproduced"],
    ]
    table = measure_table(points, summaries, [{"fig": "fig.csv"}] * 4, {"fig": "selectivity"})
    assert table.iloc[-1, :7].tolist() == [2, "true", "fig.turn", 2, 0, 9, math.inf]
    assert table["value_control"].iloc[-1] == 7
    assert flat_keys(points, summaries) == ["binary"]
    shown = main_measures(table, claims, ["thesis"], 12)
    assert shown == ["fig.turn", "fig.any"]

    figure = Figure(layout="constrained")
    draw.measures(figure, Result(table, {"shown": shown}))
    curves = [(line.get_marker(), list(line.get_xdata())) for line in figure.axes[0].lines]
    assert curves == [("o", [1, 2]), ("^", [2]), ("o", [1, 2])] * 2
