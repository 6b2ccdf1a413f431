"""Argument names that VBA accepts."""

import re

from xlcalc.core.catalogue import Function
from xlcalc.hosts.installation import SetupError

MOST_PARAMETERS = 60
_LONGEST_NAME = 40

# The reserved identifiers of VBA, then the words that are special in only some statements.
_KEYWORDS = """
    abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur
    cdate cdbl cdec cdecl cint circle clng clnglng clngptr close const csng cstr currency cvar
    cverr date debug decimal declare defbool defbyte defcur defdate defdbl defdec defint deflng
    deflnglng deflngptr defobj defsng defstr defvar dim do doevents double each else elseif empty
    end endif enum eqv erase event exit false fix for friend function get global gosub goto if imp
    implements in input inputb int integer is lbound len lenb let like lineinput local lock long
    longlong longptr loop lset me mod new next not nothing null on open option optional or
    paramarray preserve print private pset public put raiseevent redim rem resume return rset scale
    seek select set sgn shared single spc static stop string sub tab then to true type typeof
    ubound unlock until variant wend while with withevents write xor
    access alias append base binary compare error explicit lib line name object output property
    ptrsafe random read step system text
"""
# What the body of a wrapper refers to, ours or xlwings', and an argument would hide.
_IN_WRAPPERS = """
    activeworkbook app application argsarray caller callxlcalc err failed k more range thisworkbook
    xlpy
"""
_TAKEN = frozenset((_KEYWORDS + _IN_WRAPPERS).split())


def argument_names(function: Function) -> list[str]:
    """The declared names, changed only where VBA, which ignores letter case, would refuse them."""
    if len(function.parameters) > MOST_PARAMETERS:
        raise SetupError(f"{function.name}: VBA allows only {MOST_PARAMETERS} arguments")
    taken = {function.name.lower(), *_TAKEN}
    names = []
    for position, parameter in enumerate(function.parameters, 1):
        name = parameter.name[:_LONGEST_NAME]
        if not re.fullmatch(r"(?!vb_)[a-z][a-z0-9_]*", name, re.ASCII | re.IGNORECASE):
            name = f"argument_{position}"
        while name.lower() in taken:
            name += f"_{position}" if "_" in name else "_arg"
        taken.add(name.lower())
        names.append(name)
    return names
