"""Sparse linear systems that keep their pattern from one solution to the next."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from xlcalc.core import Floats

Indices = NDArray[np.intp]


class BandedPattern:
    """Where a matrix has entries, as runs of (rows, columns). Entries that coincide add up.

    The unknowns are reordered once into a narrow band, which LAPACK solves several times faster
    than a general sparse solver does.
    """

    def __init__(self, runs: Sequence[tuple[Indices, Indices]]) -> None:
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        rows, columns = (np.concatenate(part) for part in zip(*runs, strict=True))
        self._order = reverse_cuthill_mckee(csr_array((np.ones(len(rows)), (rows, columns))))
        self._rank = np.argsort(self._order)
        rows, columns = self._rank[rows], self._rank[columns]
        self._width = int(np.abs(rows - columns).max())
        # LAPACK's band storage: column by column, with room above for what pivoting fills in.
        self._height = 3 * self._width + 1
        self._places = columns * self._height + 2 * self._width + rows - columns

    def solve(self, entries: Sequence[Floats], right: Floats) -> Floats:
        """The solution, given the values of each run. `right` may have several columns."""
        from scipy.linalg.lapack import dgbsv

        size, width = len(right), self._width
        band = np.bincount(self._places, np.concatenate(entries), size * self._height)
        _, _, solution, singular = dgbsv(
            width, width, band.reshape(size, -1).T, right[self._order], overwrite_ab=True
        )
        if singular:
            raise np.linalg.LinAlgError
        return np.asarray(solution)[self._rank]
