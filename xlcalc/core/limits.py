"""Limits on what is read, set well above real use. Past one comes a quick, clear refusal."""

MOST_RANGE_CELLS = 20_000_000
MOST_FILE_BYTES = 500 * 2**20
MOST_UNPACKED_BYTES = 2 * 2**30
MOST_ROWS = 5_000_000
MOST_FORMULA_DEPTH = 64
