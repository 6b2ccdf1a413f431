"""How the spreadsheet's own functions treat several values in one argument.

Given a range where it expects one value, the engine takes the first cell without a word. So it
gets a range only in the places listed here.
"""

import re
from collections.abc import Container


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


# They read a number as the digits that a cell would show, so INT(4.35*100) is 435.
READ_15_DIGITS = _names(
    "INT CONCAT CONCATENATE EXACT FIND LEFT LEN LOWER MID REPLACE RIGHT SEARCH SUBSTITUTE "
    "TEXTJOIN TRIM UPPER"
)
ROUND_TO_MULTIPLE = _names("CEILING CEILING.MATH CEILING.PRECISE FLOOR FLOOR.MATH FLOOR.PRECISE")

# Several values in, as many out.
ELEMENTWISE = (
    ROUND_TO_MULTIPLE
    | READ_15_DIGITS - {"CONCAT", "TEXTJOIN"}
    | _names(
        "ABS ACOS ASIN ATAN ATAN2 COS COSH DEGREES ERF ERFC EXP FIXED GAMMALN LN LOG LOG10 MOD "
        "MROUND POWER RADIANS ROUND ROUNDDOWN ROUNDUP SIGN SIN SINH SQRT TAN TANH TEXT TRUNC VALUE "
        "ISBLANK ISERR ISERROR ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT NOT "
        "NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV"
    )
)

_ANY = range(255)
_FIRST, _SECOND, _LATER = (0,), (1,), range(1, 255)
# The engine itself goes through these value by value.
BRANCHING = _names("IF IFERROR IFNA")
_OF_ANY_CELLS = _names(
    "AND AVEDEV AVERAGE AVERAGEA CONCAT COUNT COUNTA COUNTBLANK DEVSQ GEOMEAN HARMEAN KURT MAX "
    "MAXA MEDIAN MIN MINA MODE MODE.SNGL OR PRODUCT SKEW STDEV STDEV.P STDEV.S STDEVP SUM SUMSQ "
    "VAR VAR.P VAR.S VARP XOR COLUMNS ROWS"
)
_OF_TWO_SERIES = _names(
    "CORREL COVAR COVARIANCE.P COVARIANCE.S F.TEST FTEST INTERCEPT PEARSON RSQ SLOPE STEYX "
    "SUMX2MY2 SUMX2PY2 SUMXMY2 T.TEST TTEST"
)
_OF_A_SAMPLE = _names(
    "LARGE SMALL PERCENTILE PERCENTILE.EXC PERCENTILE.INC QUARTILE QUARTILE.EXC QUARTILE.INC "
    "TRIMMEAN"
)

# Where ranges may stand in a function that gives one value.
REDUCING: dict[str, Container[int]] = {
    **dict.fromkeys(_OF_ANY_CELLS, _ANY),
    **dict.fromkeys(_OF_TWO_SERIES, (0, 1)),
    **dict.fromkeys(_OF_A_SAMPLE, _FIRST),
    **dict.fromkeys(_names("HLOOKUP MATCH RANK RANK.AVG RANK.EQ VLOOKUP XMATCH"), _SECOND),
    **dict.fromkeys(_names("AVERAGEIF COUNTIF SUMIF"), (0, 2)),
    **dict.fromkeys(_names("AVERAGEIFS MAXIFS MINIFS SUMIFS"), (0, *range(1, 255, 2))),
    **dict.fromkeys(_names("FORECAST FORECAST.LINEAR LOOKUP NPV SUBTOTAL"), _LATER),
    **dict.fromkeys(_names("AGGREGATE TEXTJOIN"), range(2, 255)),
    "COUNTIFS": range(0, 255, 2),
    "SUMPRODUCT": _ANY,
}
# The same for those that may give several.
SHAPING: dict[str, Container[int]] = {
    **dict.fromkeys(BRANCHING | _names("FILTER FREQUENCY LAMBDA LET TRANSPOSE TREND"), _ANY),
    **dict.fromkeys(_names("INDEX SORT"), _FIRST),
    "CHOOSE": _LATER,
    "LINEST": (0, 1),
    "XLOOKUP": (1, 2),
}
# A spreadsheet computes their arguments as arrays, even in an ordinary formula.
FORCE_ARRAYS = _OF_TWO_SERIES | _names("FILTER FREQUENCY LINEST SUMPRODUCT TREND")

SKIP_HIDDEN_ROWS = _names("AGGREGATE SUBTOTAL")
# The engine would answer the first two for its scratch copy, and let the others read a cell that
# it has not computed yet.
UNRELIABLE = _names("FORMULATEXT ISFORMULA INDIRECT OFFSET")
# The engine leaves out an error among the values that they pick.
CONDITIONAL_SUMS = _names("AVERAGEIF AVERAGEIFS SUMIF SUMIFS")
CONDITIONAL = CONDITIONAL_SUMS | _names("COUNTIFS MAXIFS MINIFS")

_PREFIX = re.compile(r"^(?:_XLFN\.)?(?:_XLWS\.)?")


def plain_name(function: str) -> str:
    """Without the marks that a file gives to newer functions."""
    return _PREFIX.sub("", function.upper())
