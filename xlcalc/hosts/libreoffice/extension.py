"""Build the .oxt from the catalogue. It needs no SDK: LibreOffice reads IDL as source text."""

import io
import json
import sys
import zipfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from xml.sax.saxutils import escape

import xlcalc
from xlcalc.core.catalogue import Function, Parameter
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import XlcalcError
from xlcalc.hosts.help import function_help
from xlcalc.hosts.installation import PYTHON_OPTIONS, fingerprint

IDENTIFIER = "org.xlcalc"
# An .ods file stores each call under this name, so it can never change.
SERVICE = "org.xlcalc.Functions"
WORKER_COMMAND = (sys.executable, *PYTHON_OPTIONS, "-m", "xlcalc.hosts.libreoffice.worker")
TIMEOUT_SECONDS = 60.0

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
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="{IDENTIFIER}"/>
  <version value="{xlcalc.__version__}"/>
  <display-name><name lang="en">xlcalc</name></display-name>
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


def build_oxt(
    functions: Iterable[Function],
    command: Sequence[str] = WORKER_COMMAND,
    timeout: float = TIMEOUT_SECONDS,
) -> bytes:
    functions = list(functions)
    parts = oxt_parts(functions)
    settings = {
        "service": SERVICE,
        "command": command,
        "timeout": timeout,
        "fingerprint": fingerprint(parts),
        "functions": {
            function.name: {"as_text": taken_as_text(function), "variadic": function.variadic}
            for function in functions
        },
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in {**parts, "settings.json": json.dumps(settings)}.items():
            archive.writestr(name, text)
    return buffer.getvalue()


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


def taken_as_text(function: Function) -> list[int]:
    """The positions of the arguments in which a blank cell must not pass for 0.

    Calc turns a blank cell into 0 for every type but text. But only `any` can be left out, so
    the optional arguments at the end have to stay `any`.
    """
    last_required = max((n for n, p in enumerate(function.parameters) if p.required), default=-1)
    return [n for n in range(last_required + 1) if accepts_zero(function.parameters[n])]


def accepts_zero(parameter: Parameter) -> bool:
    try:
        with collect_cautions():
            parameter.read(0.0)
    except XlcalcError:
        return False
    return not parameter.kind.takes_range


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
    return f"  sequence< sequence<any> > {function.name}({arguments});\n"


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
        + _property("Description", parameter.help("en"), parameter.help("ru"))
        + "</node>"
        for number, parameter in enumerate(function.parameters)
    )
    return (
        f'<node oor:name="{function.name}" oor:op="replace">'
        + _property("DisplayName", function.name, function.name)
        + _property("CompatibilityName", function.name, function.name)  # its name in an .xlsx
        + _property("Description", function_help(function, "en"), function_help(function, "ru"))
        + '<prop oor:name="Category"><value>Add-In</value></prop>'
        + f'<node oor:name="Parameters">{arguments}</node></node>\n'
    )


def _property(name: str, en: str, ru: str) -> str:
    return (
        f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(en)}</value>'
        f'<value xml:lang="ru">{escape(ru)}</value></prop>'
    )
