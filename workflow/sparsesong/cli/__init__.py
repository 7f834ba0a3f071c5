"""The `sparsesong` command, one module a subcommand."""
