"""Bring the values that charts store up to date, so that a previewer draws the new ones."""

from collections.abc import Callable
from typing import Any

from lxml import etree

from xlcalc.workbook.recalc.book import Book
from xlcalc.workbook.recalc.package import Element, sibling_tag
from xlcalc.workbook.recalc.sheet import Position, Sheet

_CACHES = {"numRef": "numCache", "strRef": "strCache", "multiLvlStrRef": "multiLvlStrCache"}


def refresh_charts(book: Book, value_at: Callable[[Sheet, Position], Any]) -> None:
    for part in book.package.parts_of_type("drawingml.chart+xml"):
        for kind, cache_name in _CACHES.items():
            for reference in list(book.package.edit(part).iter(f"{{*}}{kind}")):
                formula, cache = reference.find("{*}f"), reference.find(f"{{*}}{cache_name}")
                if formula is None:
                    continue
                found = book.locate(formula.text or "")
                if found is None or kind == "multiLvlStrRef":
                    # No cache is better than a stale one: the program then reads the cells.
                    if cache is not None:
                        reference.remove(cache)
                    continue
                if cache is None:
                    cache = etree.Element(sibling_tag(reference, cache_name))
                    formula.addnext(cache)
                sheet, area = found
                values = [value_at(sheet, position) for position in area.positions()]
                _fill(cache, values, text_too=kind == "strRef")


def _fill(cache: Element, values: list[Any], text_too: bool) -> None:
    for old in [*cache.iterfind("{*}ptCount"), *cache.iterfind("{*}pt")]:
        cache.remove(old)
    entries = [etree.Element(sibling_tag(cache, "ptCount"), val=str(len(values)))]
    for index, value in enumerate(values):
        is_number = isinstance(value, float | int) and not isinstance(value, bool)
        if is_number or (text_too and isinstance(value, str)):
            entries.append(etree.Element(sibling_tag(cache, "pt"), idx=str(index)))
            text = f"{value:.15g}" if is_number else value
            etree.SubElement(entries[-1], sibling_tag(cache, "v")).text = text
    after_format = len(cache.findall("{*}formatCode"))
    cache[after_format:after_format] = entries
