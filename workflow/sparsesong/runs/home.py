"""Where the workflow's own files are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
STUDIES = PACKAGE / "studies"
_CHECKOUT = PACKAGE.parents[1]

IN_CHECKOUT = PACKAGE.parent.name == "workflow" and (_CHECKOUT / "Snakefile").is_file()
# The folder of the Snakefile. A wheel carries a copy of it inside the package.
HOME = _CHECKOUT if IN_CHECKOUT else PACKAGE / "_home"
