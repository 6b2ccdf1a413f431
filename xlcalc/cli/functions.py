"""`xlcalc functions [WORD]`: the catalogue, or one function in full."""

import argparse

from xlcalc.api.cells import functions
from xlcalc.api.help import description, example_formula, result_label
from xlcalc.cli.display import print_json, print_table
from xlcalc.core.catalogue import Function
from xlcalc.core.errors import UnknownNameError
from xlcalc.core.text import Lang, Text, quoted, suggestion

_RESULT = Text("Result", "Результат")
_SOURCE = Text("Source", "Источник")
_EXAMPLE = Text("Example", "Пример")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "word", metavar="WORD", nargs="?", default="", help="a function, or a word to look for"
    )
    parser.add_argument("--lang", choices=("en", "ru"), default="en", help="language of the help")
    parser.add_argument("--json", action="store_true", help="print only JSON")


def run(options: argparse.Namespace) -> int:
    catalogue, word = functions(), options.word.casefold()
    found = [f for f in catalogue.values() if word in " ".join((f.name, *f.summary)).casefold()]
    if not found:
        hint = suggestion(word, catalogue)
        raise UnknownNameError(f"no function matches {quoted(options.word)}{hint}")
    if options.json:
        print_json([description(function, options.lang) for function in found])
    elif word.upper() in catalogue:
        _describe(catalogue[word.upper()], options.lang)
    else:
        print_table([(function.name, function.summary.say(options.lang)) for function in found])
    return 0


def _describe(function: Function, lang: Lang) -> None:
    print(f"{function.signature}\n\n{function.summary.say(lang)}\n")
    if function.details and lang == "en":
        print(f"{function.details}\n")
    print_table([(p.name, p.help(lang)) for p in function.parameters], indent="  ")
    print(f"\n{_RESULT.say(lang)}: {result_label(function, lang)}")
    print(f"{_SOURCE.say(lang)}: {function.source.say(lang)}")
    if example := example_formula(function):
        print(f"{_EXAMPLE.say(lang)}: {example}")
