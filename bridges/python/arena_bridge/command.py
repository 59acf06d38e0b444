"""The command line of a bridge."""
from __future__ import annotations

import argparse
import atexit
import json
import os
import shutil
import sys
import tempfile
from contextlib import suppress
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from .discovery import find_classes
from .errors import LoadError, print_error
from .framework import Framework
from .loading import load_class
from .seeding import seed_generators


def _parse_arguments(framework: Framework) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=f"Plays a {framework.name} class as an agent of the arena.")
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("name", nargs="?", metavar="CLASS", help="a dotted name, or a short name that is unique")
    task.add_argument("--list", nargs="?", const="", metavar="DIR", help="list the classes in DIR, or the framework's")
    task.add_argument("--version", action="store_true", help="print the framework's version")
    parser.add_argument("--folder", metavar="DIR", help="the folder that holds the class's sources")
    return parser.parse_args()


def _require_folder(path: str) -> Path:
    if not os.path.isdir(path):
        raise LoadError(f"{path} is no folder.")
    return Path(path).resolve()


def _version(framework: Framework) -> str:
    if not find_spec(framework.package):
        raise LoadError(
            f"{sys.executable} has no {framework.package}. "
            f"Name a Python that has {framework.name} with --python or ARENA_PYTHON."
        )
    try:
        return metadata.version(framework.package)
    except metadata.PackageNotFoundError:
        return "unknown"


def _restart_with_fixed_hashes() -> None:
    """The order of a set of strings, and so of GeniusWeb's bids, depends on a seed that Python draws at its start."""
    if os.name == "posix" and "PYTHONHASHSEED" not in os.environ:
        arguments = getattr(sys, "orig_argv", [sys.executable, *sys.argv])
        os.execve(sys.executable, [sys.executable, *arguments[1:]], {**os.environ, "PYTHONHASHSEED": "0"})


def _enter_working_directory(folder: Path | None) -> None:
    """Makes it writable, with links to the folder's contents for classes that open their data by relative paths."""
    if os.listdir() or not os.access(".", os.W_OK):
        os.chdir(tempfile.mkdtemp(prefix="arena-bridge-"))
        atexit.register(shutil.rmtree, os.getcwd(), ignore_errors=True)
    for entry in folder.iterdir() if folder else ():
        # Windows lets only some users make links. A log is left out because its class would append to it.
        with suppress(OSError):
            if entry.suffix != ".log":
                os.symlink(entry, entry.name)


def _play(framework: Framework, name: str, folder: Path | None) -> None:
    from negotiation_arena import JoinError, run_agent

    # PyArrow's own allocator reserves 1 GB of address space, and Matplotlib would look for a display.
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
    os.environ.setdefault("MPLBACKEND", "agg")
    _enter_working_directory(folder)
    # Modules that parse the command line as they are imported must not see the bridge's.
    del sys.argv[1:]
    seed_generators(0)
    try:
        agent = framework.host(load_class(name, framework, folder))
    except LoadError:
        raise
    except (Exception, SystemExit) as error:
        print_error(error)
        raise LoadError(f"{name} could not be loaded: {type(error).__name__}: {error}") from None
    try:
        run_agent(agent)
    except JoinError as error:
        sys.exit(str(error))


def run_bridge(framework: Framework) -> None:
    arguments = _parse_arguments(framework)
    try:
        if arguments.name is not None:
            _restart_with_fixed_hashes()
        version = _version(framework)
        if arguments.version:
            print(version)
        elif arguments.list is not None:
            folder = _require_folder(arguments.list) if arguments.list else None
            names = find_classes(folder, framework.is_agent_base) if folder else framework.own_classes()
            print(json.dumps({"version": version, "classes": [{"class": name, "role": "party"} for name in names]}))
        else:
            _play(framework, arguments.name, _require_folder(arguments.folder) if arguments.folder else None)
    except LoadError as error:
        sys.exit(str(error))
