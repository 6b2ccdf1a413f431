"""xlwings' real Windows code, with stand-ins for pywin32. Its decorators do nothing elsewhere.

It replaces modules for good, so it runs in a process of its own, through `on_windows`.
"""

import ctypes
import importlib
import io
import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor
from types import SimpleNamespace
from unittest.mock import MagicMock

_PYWIN32 = """
    pythoncom pywintypes win32api win32con win32gui win32process win32timezone win32event win32com
    win32com.client win32com.client.dynamic win32com.server win32com.server.dispatcher
    win32com.server.policy win32com.server.util
"""
# What pywin32 makes of an argument that VBA left out.
MISSING = -2147352572


def com_error(number):
    """What pywin32 makes of VBA's CVErr(number)."""
    return 0x800A0000 - 2**32 + number


def on_windows():
    """An executor whose one process has the stand-ins."""
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), initializer=_install)


def call_udf(module, name, arguments):
    from xlwings.com_server import XLPython

    return XLPython().CallUDF(module, name, arguments)


def stock_wrappers(module):
    """The VBA that xlwings' Import Functions button would write."""
    from xlwings.udfs import generate_vba_wrapper

    vba = io.StringIO()
    generate_vba_wrapper(
        module, importlib.import_module(module), vba, SimpleNamespace(Name="a.xlsm")
    )
    return vba.getvalue()


def registration(module, name):
    return getattr(importlib.import_module(module), name).__xlfunc__


def _install():
    import xlwings

    if sys.platform == "win32":
        return
    for name in _PYWIN32.split():
        sys.modules[name] = MagicMock(__file__=name)
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], child, sys.modules[name])
    client = sys.modules["win32com.client"]
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(client, name, type(name, (), {}))
    client.Dispatch = lambda dispatched, **_: dispatched
    sys.modules["pywintypes"].com_error = type("com_error", (Exception,), {})
    sys.modules["pywintypes"].TimeType = type("TimeType", (), {})
    sys.modules["win32com.server.util"].unwrap.side_effect = ValueError
    ctypes.windll = ctypes.oledll = ctypes.PyDLL = MagicMock()

    from xlwings import _xlwindows

    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.engines.active = xlwings.engines["excel"]

    from xlwings import udfs

    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
