"""The mass balance of a process with any stages and streams."""
