"""`python -m sparsesong` is the `sparsesong` command."""

import sys

from sparsesong.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
