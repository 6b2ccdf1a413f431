import pytest

import xlcalc


@pytest.fixture
def spoil(monkeypatch):
    """Break a cell function: its numbers grow by a share, and its verdicts are reversed."""

    def spoil(name, share=0.02):
        function = xlcalc.functions()[name]
        sound = function.compute

        def broken(*arguments):
            result = sound(*arguments)
            return not result if function.returns == "flag" else result * (1 + share)

        monkeypatch.setitem(vars(function), "compute", broken)

    return spoil
