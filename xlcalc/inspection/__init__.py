"""A lot of readings and the rule files in; verdicts out, as plain data."""
