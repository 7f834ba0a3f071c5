"""The models that are trained on BOS and on a stand-in for the tutor (thesis 7.1.1)."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    """How often each bird's songs are heard, and the weight that BOS has in each stage."""

    bos_repeats: int = 1
    tutor_repeats: int = 1
    cost_weight: float = 1
    whitening_weight: float = 1


# By BOS's percentage of the training set.
SHARES = {0: Case(0, 1), 25: Case(1, 3), 50: Case(1, 1), 75: Case(3, 1), 100: Case(1, 0)}
WEIGHTINGS = {
    "weighted": Case(cost_weight=3, whitening_weight=3),
    "cost_alone": Case(cost_weight=3),
}
CASES = {f"share_{percent}": case for percent, case in SHARES.items()} | WEIGHTINGS
