"""The Excel add-in for Windows: VBA wrappers that reach Python through xlwings."""
