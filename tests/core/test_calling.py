"""Blanks, errors, ranges, arrays and quantities, on their way into a function and out."""

import inspect
import math
from decimal import Decimal

import numpy as np
import pint
import pytest

import xlcalc
from xlcalc.core import compare

# A steel tube 24 × 16 × 45 mm: 7850·π/4·0.045·(0.024² − 0.016²) kg.
TUBE = 0.0887814


def test_a_blank_optional_argument_is_its_default():
    for blank in (None, "", " "):
        assert xlcalc.call("BUSHING_MASS", 24, 16, 45, blank) == pytest.approx(TUBE)


@pytest.mark.parametrize(
    ("args", "kwargs", "message"),
    [
        ((24, None, 45), {}, "pin_diameter: a value is required"),
        ((24, 16), {}, "width: a value is required"),
        ((24, 16, 45, 0), {}, "density: must be above 0"),
        ((24, 16, 45, 7850, 1), {}, "too many"),
        ((24, 16), {"widht": 45}, "did you mean width"),
        ((24, 16, 45), {"width": 45}, "given twice"),
        (([24, 25], [16, 17, 18], 45), {}, "outer_diameter is 1×2, pin_diameter is 1×3"),
        (([[24, 25], [26]], 16, 45), {}, "rows of equal length"),
        (([], 16, 45), {}, "needs cells"),
    ],
)
def test_bad_calls(args, kwargs, message):
    with pytest.raises(xlcalc.InputError, match=message):
        xlcalc.call("BUSHING_MASS", *args, **kwargs)


def test_an_unknown_function_gets_a_suggestion():
    with pytest.raises(xlcalc.UnknownNameError, match="did you mean BUSHING_DMIN"):
        xlcalc.call("BUSHNG_DMIN")


@pytest.mark.parametrize("cell", ["#N/A", xlcalc.NotFoundError("no such row")])
def test_an_error_cell_keeps_its_code_even_where_a_blank_would_do(cell):
    with pytest.raises(xlcalc.CellError) as caught:
        xlcalc.call("BUSHING_MASS", 24, 16, 45, cell)
    assert caught.value.code == "#N/A"


def test_a_bad_element_spoils_only_its_own_place():
    column = [[24], ["2.4 cm"], [None], [12], ["#REF!"], [-1], [1e200], [24]]
    cells = [cell for (cell,) in xlcalc.call("BUSHING_MASS", column, 16, 45)]
    assert [cells[0], cells[1], cells[-1]] == pytest.approx([TUBE] * 3)
    assert [cell.code for cell in cells[2:-1]] == ["#VALUE!", "#NUM!", "#REF!", "#NUM!", "#NUM!"]
    assert "below pin_diameter" in str(cells[3])


def test_a_column_against_a_row_gives_a_grid():
    grid = xlcalc.call("UNIT_CONVERT", [[1], [2]], "in", ["mm", "cm"])
    assert grid == [[25.4, 2.54], [50.8, 5.08]]


def test_a_range_of_one_cell_is_a_scalar():
    assert xlcalc.call("UNIT_CONVERT", [[1]], [["in"]], "mm") == 25.4


def test_numpy_arrays_give_an_array_and_warn_of_spoilt_places():
    with pytest.warns(xlcalc.XlcalcWarning, match="2 of 3 elements") as caught:
        masses = xlcalc.call("BUSHING_MASS", np.array([24, np.nan, 12]), 16, 45)
    np.testing.assert_allclose(masses, [TUBE, np.nan, np.nan], rtol=1e-6)
    assert caught[0].filename == __file__


def test_python_functions_take_and_return_quantities_of_the_callers_registry():
    units = pint.UnitRegistry()
    mass = xlcalc.bushing_mass(2.4 * units.cm, "16 mm", width=np.array([45, 90]) * units.mm)
    assert (mass + 0 * units.g).m_as("kg") == pytest.approx([TUBE, 2 * TUBE])
    assert xlcalc.bushing_mass(24, 16, [45]).m_as("g") == pytest.approx([1000 * TUBE])
    with pytest.raises(xlcalc.UnitError, match="pin_diameter"):
        xlcalc.bushing_mass(24, 16 * units.kg, 45)


def test_a_scatter_of_temperatures_is_a_difference_and_their_mean_is_not():
    readings = pint.UnitRegistry().Quantity(np.array([20.0, 21, 22]), "degC")  # mean 21, S = 1
    mean, sigma = xlcalc.sample_mean(readings), xlcalc.sample_sigma(readings)
    assert (mean.m_as("K"), sigma.m_as("K")) == pytest.approx((294.15, 1))
    assert xlcalc.result_value(mean, sigma).m_as("K") == pytest.approx(294.15)


def test_a_masked_element_is_a_blank():
    readings = np.ma.masked_greater([1.0, 2.0, 300.0], 100)
    assert xlcalc.call("SAMPLE_MEAN", readings) == 1.5
    with pytest.warns(xlcalc.XlcalcWarning, match="a value is required"):
        lengths = xlcalc.call("UNIT_CONVERT", readings, "cm", "mm")
    np.testing.assert_allclose(lengths, [10, 20, np.nan])


class PandasLikeColumn:
    def __array__(self, dtype=None, copy=None):
        return np.array([0.004, 0.006])


@pytest.mark.parametrize("bare", [PandasLikeColumn(), [Decimal("0.004"), Decimal("0.006")]])
def test_no_kind_of_bare_number_takes_its_neighbours_unit(bare):
    with pytest.raises(xlcalc.UnitError, match="a bare number stands beside"):
        xlcalc.call("CAPABILITY_PPK", "0 um", "12 um", bare)


def test_python_functions_have_signatures():
    names = list(inspect.signature(xlcalc.bushing_mass).parameters)
    assert names == ["outer_diameter", "pin_diameter", "width", "density"]
    assert not hasattr(xlcalc, "bushing_colour")


def test_explain_gives_the_source_the_warnings_or_the_reason():
    def explain(*arguments):
        return xlcalc.call("CALC_EXPLAIN", *arguments)

    assert "eq. (21)" in explain("BUSHING_MASS", 24, 16, 45)
    assert "width: must be above 0" in explain("BUSHING_MASS", 24, 16, 0)
    assert "row 2, column 1: width" in explain("BUSHING_MASS", 24, 16, [[45], ["#N/A"]])
    rough_tooth = (16, 45, 7000, 1.35, 350, 0.5, 0.15, 0.015)
    assert "Warning: even the thinnest" in explain("BUSHING_DMIN", *rough_tooth)


def test_remarks_follow_the_language_and_are_empty_when_all_is_well():
    def remarks(*arguments):
        return xlcalc.call("CALC_REMARKS", *arguments)

    assert remarks("en", "BUSHING_MASS", 24, 16, 45) == ""
    assert remarks("en", "BUSHING_MASS", 24, 16, 0).startswith("Error: width: must be above 0")
    in_russian = remarks("ru", "BUSHING_MASS", 24, 16, 0)
    assert in_russian.startswith("Ошибка: ширина втулки — недопустимое значение (width: must")
    rough_tooth = (16, 45, 7000, 1.35, 350, 0.5, 0.15, 0.015)
    assert remarks("ru", "BUSHING_DMIN", *rough_tooth).startswith("Внимание: катится даже")
    with pytest.raises(xlcalc.XlcalcError, match="#N/A"):
        remarks("en", "BUSHING_MASS", 24, 16, "#N/A")


def test_the_one_comparison():
    assert compare.at_most(0.1 + 0.2, 0.3)
    assert not compare.above(0.1 + 0.2, 0.3)
    assert compare.above(25.0210001, 25.021)
    assert compare.equal(0.0, 0.0)
    assert compare.below(1e300, math.inf)
    assert not compare.at_most(math.nan, 1)
    assert not compare.at_least(math.nan, 1)
