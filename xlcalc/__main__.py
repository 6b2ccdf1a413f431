"""`python -m xlcalc` is the xlcalc command."""

from xlcalc.cli.main import main

raise SystemExit(main())
