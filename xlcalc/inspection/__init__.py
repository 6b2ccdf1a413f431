"""A lot of readings and the rule files give verdicts, as plain data."""
