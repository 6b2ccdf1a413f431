"""The xlcalc command, one module a subcommand."""
