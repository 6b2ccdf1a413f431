"""The whole catalogue, and the ways to call it from Python."""
