"""Statistics of readings: repeated measurements, capability and gauge studies."""
