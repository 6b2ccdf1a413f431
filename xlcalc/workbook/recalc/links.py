"""Remove what a workbook no longer needs once its calls are repaired or turned into values."""

from xlcalc.workbook.recalc.book import Book
from xlcalc.workbook.recalc.package import relation_id


def drop_add_in_links(book: Book) -> None:
    """Drop links to an add-in that nothing uses now, so that Excel stops asking to update them.

    Formulas know a link by its position, so only the last ones can go.
    """
    package = book.package
    relations = {relation.id: relation for relation in package.relations(package.workbook)}
    texts = [
        e.text or "" for s in book.sheets for e in s.root.iter("{*}f", "{*}formula", "{*}formula1")
    ]
    texts += [text for definitions in book.names.values() for text in definitions.values()]
    entries = package.read(package.workbook).findall(".//{*}externalReference")
    for number in range(len(entries), 0, -1):
        link = relations[relation_id(entries[number - 1])]
        targets = [relation.target.lower() for relation in package.relations(link.target)]
        is_add_in = any(target.endswith((".xlam", ".xla")) for target in targets)
        if not is_add_in or any(f"[{number}]" in text for text in texts):
            return
        package.remove(link)
        root = package.edit(package.workbook)
        listing = next(root.iterfind("{*}externalReferences"))
        listing.remove(listing[-1])
        if len(listing) == 0:
            root.remove(listing)


def drop_calculation_chain(book: Book) -> None:
    """Excel calls a file damaged if its chain lists a cell with no formula. It builds a new one."""
    for relation in list(book.package.relations(book.package.workbook)):
        if relation.kind == "calcChain":
            book.package.remove(relation)
