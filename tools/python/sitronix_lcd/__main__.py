# SPDX-License-Identifier: GPL-2.0-only
"""Runs a program that drives a character display by itself, and gives what it sends to the driver.

usage: python3 -m sitronix_lcd PROGRAM.py [ARGUMENT...]
       python3 -m sitronix_lcd -m MODULE [ARGUMENT...]"""
from __future__ import annotations

import builtins
import errno
import os
import runpy
import sys
from importlib.machinery import SourceFileLoader
from types import ModuleType

from . import _imports, _sysfs
from ._errors import DisplayError

USAGE_STATUS = 2


def _run(arguments: list[str]) -> None:
    """runpy's public functions drop the program's module when its last line has run, but its threads may go on."""
    program = sys.modules["__main__"] = ModuleType("__main__")
    vars(program)["__builtins__"] = builtins
    sys.argv[:] = arguments
    path = os.path.abspath(arguments[0])
    if arguments[0] == "-m":
        runpy._run_module_as_main(sys.argv.pop(1))  # type: ignore[attr-defined]
        return

    # Python has put the current folder first, unless it was told to put nothing there.
    has_folder = not sys.flags.isolated and not getattr(sys.flags, "safe_path", False)
    if os.path.isdir(path) or path.endswith((".zip", ".pyz")):
        sys.path[:has_folder] = [path]
        runpy._run_module_as_main("__main__", alter_argv=False)  # type: ignore[attr-defined]
    else:
        sys.path[:has_folder] = [os.path.dirname(os.path.realpath(path))] * has_folder
        program.__file__, program.__loader__ = path, SourceFileLoader("__main__", path)
        with open(path, "rb") as file:
            source = file.read()
        exec(compile(source, path, "exec", dont_inherit=True), vars(program))


def main(arguments: list[str]) -> int:
    if not arguments or not (len(arguments) > 1 if arguments[0] == "-m" else os.path.exists(arguments[0])):
        print(f"There is no file {arguments[0]}." if arguments and arguments[0][:1] != "-" else __doc__,
              file=sys.stderr)
        return USAGE_STATUS
    try:
        _sysfs.require(_sysfs.character_devices(), "character display")
    except DisplayError as error:
        sys.exit(str(error))

    _imports.install()
    try:
        _run(arguments)
    except SystemExit:
        raise
    except BaseException as error:
        if isinstance(error, OSError) and error.errno == errno.EBUSY:
            error.strerror = (f"{error.strerror}. If that is the display, the program reaches it without smbus, "
                              "RPi.GPIO or lgpio. Use sitronix_lcd.Panel, or run 'sudo lcdctl setup --remove'")
        # Python goes on to report it and to choose the exit status. The report leaves out this runner.
        trace, report = error.__traceback__, sys.excepthook
        while trace and trace.tb_frame.f_globals is globals():
            trace = trace.tb_next
        sys.excepthook = lambda kind, value, _: report(kind, value.with_traceback(trace), trace)
        raise
    return 0


sys.exit(main(sys.argv[1:]))
