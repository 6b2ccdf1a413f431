"""A cylindrical journal bearing: where its oil film stays laminar, and the oil that it takes."""
