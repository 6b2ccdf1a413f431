"""The process that calculates for LibreOffice, until its standard input closes.

A request is `[name, arguments]`, and its answer a list of rows, with `{"error": code}` for an
error cell. Installed add-ins start this module by its name, so it must keep that name.
"""

import json
import os
import sys

from xlcalc.api.cells import functions
from xlcalc.hosts.cells import calculate
from xlcalc.hosts.libreoffice.pipe import GREETING

_encode = json.JSONEncoder(default=lambda error: {"error": error.code}).encode


def serve() -> None:
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as answers:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what a library prints is no answer
        functions()
        answers.write(GREETING)
        answers.flush()
        for line in sys.stdin.buffer:
            rows = calculate(*json.loads(line.decode("ascii")))
            answers.write(_encode(rows).encode("ascii") + b"\n")
            answers.flush()


if __name__ == "__main__":
    serve()
