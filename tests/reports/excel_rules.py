"""What Excel repairs, refuses or reads in its own way, where LibreOffice lets it pass.

The limits are those of Microsoft's "Excel specifications and limits", and the order of a sheet's
elements is that of ECMA-376. None of this was observed in Excel itself.
"""

import io
import posixpath
import re
import zipfile
from collections import Counter

from lxml import etree
from openpyxl.formula import Tokenizer
from openpyxl.worksheet.cell_range import CellRange

import xlcalc

SHEET_ORDER = (
    "sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetProtection autoFilter "
    "mergeCells conditionalFormatting dataValidations hyperlinks printOptions pageMargins "
    "pageSetup headerFooter rowBreaks colBreaks ignoredErrors drawing"
)
# Excel 2016 has all of these, with no prefix. Look a function up before you add it: TEXT, VALUE
# and their like depend on the locale.
ON_ONE_VALUE = re.compile(
    "ABS|ACOS|ASIN|ATAN|CHAR|CHOOSE|COS|DEGREES|EXACT|EXP|FIND|IF|IFERROR|INT|ISBLANK|ISERROR|"
    "ISLOGICAL|ISNUMBER|ISTEXT|LEFT|LEN|LN|LOG10|LOWER|MID|MOD|N|NA|NOT|PI|RADIANS|RIGHT|ROUND|"
    "ROUNDUP|SIGN|SIN|SQRT|SUBSTITUTE|TAN|TRIM|TRUNC"
)
ON_RANGES = re.compile(
    "AND|AVERAGE|COUNT|COUNTA|COUNTIF|INDEX|MATCH|MAX|MIN|OR|ROW|ROWS|SUM|SUMIF|SUMPRODUCT"
)
ADDRESS = re.compile(r"[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*", re.IGNORECASE)
LONGEST = {"errorTitle": 32, "promptTitle": 32, "error": 255, "prompt": 255}
SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def faults(content):
    """Each fault of a workbook, in words."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: etree.fromstring(archive.read(name)) for name in archive.namelist()}
    book = parts["xl/workbook.xml"]
    columns = {name.get("name") for name in book.iter("{*}definedName") if ":" in name.text}
    found = [*package_faults(parts), *book_faults(book)]
    for name, part in parts.items():
        if tag(part) == "worksheet":
            checks = (layout_faults(part), text_faults(part), sheet_formula_faults(part, columns))
            found += [f"{name}: {fault}" for check in checks for fault in check]
        elif tag(part) == "chartSpace":
            found += [f"{name}: {fault}" for fault in chart_faults(part)]
    return found


def tag(element):
    return etree.QName(element).localname


def units(text):
    return len(text.encode("utf-16-le")) // 2


def package_faults(parts):
    declared = {entry.get("PartName") for entry in parts["[Content_Types].xml"]} - {None}
    present = {f"/{name}" for name in parts if name.endswith(".xml") and name[0] != "["}
    yield from (f"{name} is not both there and declared" for name in declared ^ present)
    for name, part in parts.items():
        for link in part.iter("{*}Relationship"):
            target = posixpath.normpath(posixpath.join("/", name, "../..", link.get("Target")))
            if target not in present and link.get("TargetMode") != "External":
                yield f"{name} leads to no {target}"


def book_faults(book):
    sheets = list(book.iter("{*}sheet"))
    for name, count in Counter(sheet.get("name").casefold() for sheet in sheets).items():
        if count > 1 or units(name) > 31 or re.search(r"[][:*?/\\]|^'|'$|^history$", name):
            yield f"the sheet's name {name}"
    if sheets[int(book.find(".//{*}workbookView").get("activeTab"))].get("state") != "visible":
        yield "it opens on a hidden sheet"
    names = ((n.get("name").casefold(), n.get("localSheetId")) for n in book.iter("{*}definedName"))
    for (name, _), count in Counter(names).items():
        if count > 1 or ADDRESS.fullmatch(name) or not re.fullmatch(r"(?!\d)\w[\w.]*", name):
            yield f"the defined name {name}"


def layout_faults(sheet):
    places = [SHEET_ORDER.split().index(tag(child)) for child in sheet]
    if places != sorted(places):
        yield "elements out of order"
    for what, key in (("row", "r"), ("brk", "id")):
        numbers = [int(element.get(key)) for element in sheet.iter(f"{{*}}{what}")]
        if numbers != sorted(set(numbers) - {0}):
            yield f"{what} repeated or out of order"
    if any(float(row.get("ht", 0)) > 409.5 for row in sheet.iter("{*}row")):
        yield "a row is too tall"
    blocks = sheet.xpath("//*[local-name()='mergeCell' or @t='array']/@ref")
    covered = Counter(cell for block in blocks for cell in CellRange(block).cells)
    if max(covered.values(), default=0) > 1:
        yield "merged cells or array formulas overlap"


def text_faults(sheet):
    for text in sheet.iter("{*}t"):
        words = text.text or ""
        if units(words) > 32_767 or (words != words.strip(" \n") and not text.get(SPACE)):
            yield f"text that is too long, or loses its spaces: {words[:30]!r}"
    if units(sheet.findtext(".//{*}oddFooter", "")) > 255:
        yield "the footer is too long"
    for rule in sheet.iter("{*}dataValidation"):
        lengths = [(rule.get(key, ""), longest) for key, longest in LONGEST.items()]
        if any(units(text) > most for text, most in [*lengths, (rule[0].text, 255)]):
            yield f"the validation of {rule.get('sqref')} is too long"


def sheet_formula_faults(sheet, columns):
    if any("!" in formula.text for formula in sheet.iter("{*}formula")):
        yield "a conditional format reads another sheet"
    # One formula stands for all that differ from it only in their numbers.
    formulas = sheet.iter("{*}f", "{*}formula", "{*}formula1")
    for formula in {(re.sub(r"\d", "", f.text), f.get("t")): f for f in formulas}.values():
        takes_arrays = formula.get("t") == "array" or tag(formula) == "formula1"
        for fault in formula_faults(formula.text, columns, takes_arrays):
            yield f"{fault} in ={formula.text[:80]}"


def formula_faults(text, columns, takes_arrays):
    if units(text) > 8192:
        yield "too many characters"
    tokens, calls = Tokenizer(f"={text}").items, []
    for index, token in enumerate(tokens):
        if token.type == "FUNC" and token.subtype == "OPEN":
            calls.append(name := token.value[:-1])
            known = ON_ONE_VALUE.fullmatch(name) or ON_RANGES.fullmatch(name)
            if not known and name not in xlcalc.functions():
                yield f"the function {name}"
            if len(calls) > 64:
                yield "nesting too deep"
        elif token.type == "FUNC":
            calls.pop()
        elif token.subtype == "TEXT" and units(token.value[1:-1].replace('""', '"')) > 255:
            yield "a string of over 255 characters"
        elif token.subtype == "RANGE" and (":" in token.value or token.value in columns):
            beside = tokens[max(index - 1, 0) : index + 2]
            if not takes_arrays and is_cut_to_one_cell(calls, beside):
                yield f"implicit intersection of {token.value}"


def is_cut_to_one_cell(calls, beside):
    """SUMPRODUCT works on whole ranges, but in Excel an IF inside it does not."""
    if "SUMPRODUCT" in calls and "IF" not in calls[calls.index("SUMPRODUCT") :]:
        return False
    operated_on = any(token.type.startswith("OPERATOR") for token in beside)
    return operated_on or not calls or bool(ON_ONE_VALUE.fullmatch(calls[-1]))


def chart_faults(space):
    def flag(element, name):
        found = element.find(f"{{*}}{name}")
        return None if found is None else found.get("val")

    chart = space.find("{*}chart")
    if chart.find("{*}title") is None and flag(chart, "autoTitleDeleted") != "1":
        yield "Excel may make up a title"
    if flag(chart, "plotVisOnly") != "0":
        yield "hidden cells are not drawn"
    if any(flag(axis, "delete") != "0" for axis in chart.iter("{*}valAx", "{*}catAx")):
        yield "an axis is hidden"
    for cache in chart.iter("{*}numCache", "{*}strCache"):
        place = cache.getparent().findtext("{*}f")
        count = len(list(CellRange(place.rpartition("!")[2]).cells))
        points = cache.findall("{*}pt")
        if flag(cache, "ptCount") != str(count) or any(int(p.get("idx")) >= count for p in points):
            yield f"the cache of {place} is not of its size"
