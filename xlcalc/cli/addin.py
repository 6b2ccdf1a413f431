"""`xlcalc addin`: build, install, check or remove the add-ins."""

import argparse
import sys
from collections.abc import Callable, Iterator
from pathlib import Path, PurePosixPath, PureWindowsPath

from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.files.output import write_output
from xlcalc.hosts.excel import setup as excel
from xlcalc.hosts.installation import Finding, Host, SetupError
from xlcalc.hosts.libreoffice import setup as libreoffice

HOSTS: dict[str, Host] = {"excel": excel, "libreoffice": libreoffice}


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    def add(
        name: str, act: Callable[[argparse.Namespace], int], summary: str
    ) -> argparse.ArgumentParser:
        action = actions.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        action.add_argument("--host", choices=HOSTS, help="only this spreadsheet program")
        action.set_defaults(act=act)
        return action

    add("install", _install, "install the add-in in each spreadsheet program that is found")
    add("remove", _remove, "remove the add-ins")
    doctor = add("doctor", _doctor, "check each step, name its cure, and calculate a cell")
    doctor.add_argument("--strict", action="store_true", help="exit with 1 if a step is missing")
    build = add("build", _build, "write xlcalc.xlam and xlcalc.oxt without installing them")
    build.add_argument(
        "-o", "--output", type=Path, default=Path(), help="a folder, or an .xlam or .oxt file"
    )
    build.add_argument(
        "--python",
        default=sys.executable,
        help="full path of the Python that the add-in is to run (default: this one)",
    )


def run(options: argparse.Namespace) -> int:
    status: int = options.act(options)
    return status


def _install(options: argparse.Namespace) -> int:
    return _in_each(_found(options), lambda host: host.install())


def _remove(options: argparse.Namespace) -> int:
    def remove(host: Host) -> str:
        return "removed" if host.remove() else "the add-in was not installed"

    return _in_each(_found(options), remove)


def _doctor(options: argparse.Namespace) -> int:
    hosts = _chosen(options)
    sound = True
    for host in [host for host in hosts if host.is_present()] or hosts:
        print(host.TITLE)
        for fact, cure in _findings(host):
            print(f"  PROBLEM  {fact}\n           cure: {cure}" if cure else f"  ok       {fact}")
            sound = sound and not cure
    return 1 if options.strict and not sound else 0


def _build(options: argparse.Namespace) -> int:
    # A bare name would be looked for in the current folder, which may be a received workbook's.
    if not (PurePosixPath(options.python).root or PureWindowsPath(options.python).is_absolute()):
        raise InputError(f"--python: takes a full path, not {options.python}")
    for host, path in _outputs(_chosen(options), options.output):
        write_output(path, host.build(options.python))
        print(f"{host.TITLE}: wrote {path}")
    return 0


def _outputs(hosts: list[Host], output: Path) -> list[tuple[Host, Path]]:
    if output.is_dir():
        return [(host, output / host.FILE_NAME) for host in hosts]
    by_suffix = {Path(host.FILE_NAME).suffix: host for host in hosts}
    if host := by_suffix.get(output.suffix.lower()):
        return [(host, output)]
    raise InputError(f"{output}: is no folder, and does not end in {' or '.join(by_suffix)}")


def _chosen(options: argparse.Namespace) -> list[Host]:
    return [HOSTS[options.host]] if options.host else list(HOSTS.values())


def _found(options: argparse.Namespace) -> list[Host]:
    hosts = _chosen(options)
    if found := [host for host in hosts if host.is_present()]:
        return found
    raise SetupError("; ".join(f"{h.TITLE}: {h.ABSENT.fact} ({h.ABSENT.cure})" for h in hosts))


def _in_each(hosts: list[Host], act: Callable[[Host], str]) -> int:
    """A failure in one program does not keep the add-in from the other."""
    failures = []
    for host in hosts:
        try:
            print(f"{host.TITLE}: {act(host)}")
        except XlcalcError as error:
            failures.append(f"{host.TITLE}: {error}")
    if failures:
        raise SetupError("; ".join(failures))
    return 0


def _findings(host: Host) -> Iterator[Finding]:
    try:
        yield from host.examine() if host.is_present() else [host.ABSENT]
    except SetupError as error:
        yield Finding(str(error), f"close {host.TITLE} and try again, or repair its installation")
