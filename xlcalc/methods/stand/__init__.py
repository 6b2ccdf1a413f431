"""The coupling's test stand: its load programme, and the reduction of a log."""
