"""Load, check and evaluate rule files."""
