"""`xlcalc template [NAME] [-o OUT.xlsx]`: list the template workbooks, or copy one."""

import argparse
from pathlib import Path

from xlcalc.cli.display import print_json, print_table
from xlcalc.core.errors import FileError, InputError
from xlcalc.files.output import write_output
from xlcalc.files.text import read_bytes
from xlcalc.workbook.templates import (
    description,
    find_template,
    in_russian,
    shipped_file,
    template_names,
)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("name", metavar="NAME", nargs="?", help="the template to copy; without it, list them")
    add("-o", "--output", metavar="OUT.xlsx", type=Path, help="the copy; NAME.xlsx by default")
    add("--lang", choices=["en", "ru"], default="en", help="the language that it opens in")
    add("--force", action="store_true", help="replace the output if it exists")
    add("--json", action="store_true", help="print only JSON")


def run(options: argparse.Namespace) -> int:
    if options.name is not None:
        _copy(find_template(options.name), options)
    elif options.output:
        raise InputError("name the template to copy; 'xlcalc template' lists them")
    else:
        titles = [(name, description(name).TITLE.say(options.lang)) for name in template_names()]
        if options.json:
            print_json([{"name": name, "title": title} for name, title in titles])
        else:
            print_table(titles)
    return 0


def _copy(name: str, options: argparse.Namespace) -> None:
    source = shipped_file(name)
    output: Path = options.output or Path(source.name)
    if output.is_dir():
        output /= source.name
    if output.suffix.lower() != ".xlsx":
        raise InputError(f"{output}: the copy must end in .xlsx")
    content = in_russian(name) if options.lang == "ru" else read_bytes(source)
    # An earlier copy may hold a day's readings by now.
    if output.is_file() and not options.force and read_bytes(output) != content:
        raise FileError(f"{output}: exists, and may be filled in; name another with -o, or --force")
    write_output(output, content, [source])
    if options.json:
        print_json({"name": name, "output": str(output)})
    else:
        print(output)
