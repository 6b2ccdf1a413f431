"""Build the .oxt from the catalogue. It needs no SDK: LibreOffice reads IDL as source text."""

import io
import json
import re
import sys
import zipfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from urllib.parse import quote, unquote
from xml.sax.saxutils import escape

import xlcalc
from xlcalc.core.catalogue import Function
from xlcalc.core.text import Text
from xlcalc.hosts.help import function_help
from xlcalc.hosts.installation import PYTHON_OPTIONS, fingerprint
from xlcalc.hosts.libreoffice.blanks import argument_help, taken_as_text

IDENTIFIER = "org.xlcalc"
# An .ods file stores each call under this name, so it can never change.
SERVICE = "org.xlcalc.Functions"
TIMEOUT_SECONDS = 60.0
_PLAIN_IN_PATH = "/\\:"

_MANIFEST = """\
<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
  <manifest:file-entry manifest:full-path="functions.idl"
    manifest:media-type="application/vnd.sun.star.uno-typelibrary;type=RDB"/>
  <manifest:file-entry manifest:full-path="functions.components"
    manifest:media-type="application/vnd.sun.star.uno-components"/>
  <manifest:file-entry manifest:full-path="functions.xcu"
    manifest:media-type="application/vnd.sun.star.configuration-data"/>
</manifest:manifest>
"""
_DESCRIPTION = f"""\
<description xmlns="http://openoffice.org/extensions/description/2006"
  xmlns:xlink="http://www.w3.org/1999/xlink">
  <identifier value="{IDENTIFIER}"/>
  <version value="{xlcalc.__version__}"/>
  <display-name><name lang="en">xlcalc</name></display-name>
  <extension-description><src xlink:href="origin.txt" lang="en"/></extension-description>
</description>
"""
_COMPONENTS = f"""\
<components xmlns="http://openoffice.org/2010/uno-components">
  <component loader="com.sun.star.loader.Python" uri="component.py">
    <implementation name="{SERVICE}">
      <service name="{SERVICE}"/>
      <service name="com.sun.star.sheet.AddIn"/>
    </implementation>
  </component>
</components>
"""

_TEXT_IN_ARRAYS = Text(
    ' To compare or look up its text, add &"" to the call.',
    ' Чтобы сравнивать или искать текст результата, допишите к вызову &"".',
)


def worker_command(python: str = sys.executable) -> list[str]:
    return [python, *PYTHON_OPTIONS, "-m", "xlcalc.hosts.libreoffice.worker"]


def build_oxt(
    functions: Iterable[Function],
    command: Sequence[str] = (),
    timeout: float = TIMEOUT_SECONDS,
) -> bytes:
    functions = list(functions)
    command = command or worker_command()
    parts = oxt_parts(functions)
    # unopkg prints this for `doctor`, in the console's encoding, so it is kept to ASCII.
    parts["origin.txt"] = f"Build {fingerprint(parts)}, for {quote(command[0], _PLAIN_IN_PATH)}"
    settings = {
        "service": SERVICE,
        "command": command,
        "timeout": timeout,
        "functions": {
            function.name: {
                "as_text": taken_as_text(function),
                "variadic": function.variadic,
                "table": function.returns == "table",
            }
            for function in functions
        },
    }
    parts["settings.json"] = json.dumps(settings)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def read_origin(description: str) -> tuple[str, str] | None:
    """The Python and the fingerprint of an installed extension, from what unopkg says of it."""
    found = re.search(r"Build (\w+), for (\S+)", description)
    return (unquote(found[2]), found[1]) if found else None


def oxt_parts(functions: Sequence[Function]) -> dict[str, str]:
    """The files that are the same on every machine."""
    here = Path(__file__).parent
    return {
        "META-INF/manifest.xml": _MANIFEST,
        "description.xml": _DESCRIPTION,
        "functions.components": _COMPONENTS,
        "functions.idl": _interface(functions),
        "functions.xcu": _configuration(functions),
        "component.py": (here / "component.py").read_text(encoding="utf-8"),
        "pythonpath/xlcalc_pipe.py": (here / "pipe.py").read_text(encoding="utf-8"),
    }


def _interface(functions: Sequence[Function]) -> str:
    methods = "".join(map(_method, functions))
    return f"module org {{ module xlcalc {{ interface XFunctions {{\n{methods}}}; }}; }};\n"


def _method(function: Function) -> str:
    types = ["sequence<any>" if p.variadic else "any" for p in function.parameters]
    for position in taken_as_text(function):
        # Not plain `string`, for which Calc would cut a range to one cell, even in SUMPRODUCT.
        types[position] = "sequence< sequence<string> >"
    # Arguments go by number here, since a name such as `in` or `type` is reserved in IDL.
    arguments = ", ".join(f"[in] {type_} a{number}" for number, type_ in enumerate(types))
    # One value must not come as an array: Calc finds an array's text equal to no other text, and
    # fails on an IF within an IF that tests one.
    result = "sequence< sequence<any> >" if function.returns == "table" else "any"
    return f"  {result} {function.name}({arguments});\n"


def _configuration(functions: Sequence[Function]) -> str:
    return (
        '<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"'
        ' oor:name="CalcAddIns" oor:package="org.openoffice.Office">\n'
        f'<node oor:name="AddInInfo"><node oor:name="{SERVICE}" oor:op="replace">\n'
        f'<node oor:name="AddInFunctions">\n{"".join(map(_function_node, functions))}</node>\n'
        "</node></node></oor:component-data>\n"
    )


def _function_node(function: Function) -> str:
    arguments = "".join(
        f'<node oor:name="a{number}" oor:op="replace">'
        + _property("DisplayName", parameter.name, parameter.name)
        + _property("Description", *argument_help(function, number))
        + "</node>"
        for number, parameter in enumerate(function.parameters)
    )
    return (
        f'<node oor:name="{function.name}" oor:op="replace">'
        + _property("DisplayName", function.name, function.name)
        + _property("CompatibilityName", function.name, function.name)  # its name in an .xlsx
        + _property("Description", *_function_help(function))
        + '<prop oor:name="Category"><value>Add-In</value></prop>'
        + f'<node oor:name="Parameters">{arguments}</node></node>\n'
    )


def _function_help(function: Function) -> Text:
    note = _TEXT_IN_ARRAYS if function.returns == "table" else Text("", "")
    return Text(function_help(function, "en") + note.en, function_help(function, "ru") + note.ru)


def _property(name: str, en: str, ru: str) -> str:
    return (
        f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(en)}</value>'
        f'<value xml:lang="ru">{escape(ru)}</value></prop>'
    )
