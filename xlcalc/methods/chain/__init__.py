"""Roller chains of GOST 13568: their data, their wear, and the vibration of a strand."""
