"""The one exception that means "mend your input", as opposed to a fault of the program."""


class InputError(ValueError):
    """One or more problems with a user's files or settings, each with its place and remedy."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        if len(self.problems) == 1:
            return self.problems[0]
        return f"{len(self.problems)} problems:" + "".join(f"\n- {p}" for p in self.problems)
