"""Design calculations, one module or package a paper."""
