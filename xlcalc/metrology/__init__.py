"""Sizes, gauges, risk and statistics, by GOST and ISO."""
