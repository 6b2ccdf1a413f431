"""Protocols and calculation notes."""
