"""The record of one training run."""

from dataclasses import dataclass, field


@dataclass
class History:
    """The cost curve, on a fixed sample of the training windows, and how the run ended."""

    steps: list[int] = field(default_factory=list)
    costs: list[float] = field(default_factory=list)
    converged: bool = False
    recoveries: int = 0  # times that a diverging step was taken back

    def record(self, step: int, cost: float) -> None:
        self.steps.append(step)
        self.costs.append(cost)

    def __str__(self) -> str:
        if not self.costs:
            return "whitening only."
        end = "converged" if self.converged else "NOT converged (raise max_steps)"
        return f"cost {self.costs[0]:.4f} to {self.costs[-1]:.4f} in {self.steps[-1]} steps, {end}."
