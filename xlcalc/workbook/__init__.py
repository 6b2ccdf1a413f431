"""Template workbooks, and recalculation without a spreadsheet program."""
