"""From a class's name to the class."""
from __future__ import annotations

import ast
import difflib
import importlib
import sys
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from typing import Any, Iterator, Sequence

from .discovery import find_classes, parse, source_files
from .errors import LoadError
from .framework import Framework

#: A package with this many folders of sources is taken for a collection of entries.
COLLECTION_SIZE = 8
#: The package that a folder is imported as when its modules use relative imports.
FOLDER_PACKAGE = "arena_agent"


def _candidates(framework: Framework, folder: Path | None) -> Iterator[Sequence[str]]:
    """The lists of dotted names in which a short name is looked up, in order."""
    if folder:
        yield find_classes(folder, framework.is_agent_base)
    yield framework.own_classes()
    for package in framework.entry_packages:
        spec = find_spec(package)
        for path in spec and spec.submodule_search_locations or ():
            yield [f"{package}.{name}" for name in find_classes(Path(path), framework.is_agent_base)]


def _full_name(name: str, framework: Framework, folder: Path | None) -> str:
    known: set[str] = set()
    for classes in _candidates(framework, folder):
        matches = [each for each in classes if each.rpartition(".")[2] == name]
        if len(matches) > 1:
            raise LoadError(f"{name} may be {' or '.join(matches)}. Give the full name.")
        if matches:
            return matches[0]
        known.update(each.rpartition(".")[2] for each in classes)
    # A file that does not parse lists no class, so importing it is what shows the user the syntax error.
    for file in source_files(folder) if folder else ():
        if folder and f"class {name}(".encode() in file.read_bytes():
            return ".".join((*file.relative_to(folder).with_suffix("").parts, name))
    similar = difflib.get_close_matches(name, sorted(known), 3)
    hint = f"Did you mean {' or '.join(similar)}?" if similar else "Give the module too, as in my_module.MyAgent."
    raise LoadError(f"There is no {framework.name} class {name}{f' in {folder}' if folder else ''}. {hint}")


def _register_package(name: str, paths: list[str]) -> None:
    spec = ModuleSpec(name, None, is_package=True)
    spec.submodule_search_locations = paths
    sys.modules[name] = module_from_spec(spec)


def _missing_package(imported: list[str], folder: Path) -> list[str]:
    """For `agents.mine.utils.model`, `agents.mine` if that is nowhere to be found and the folder has utils/model.py."""
    if imported[0] in sys.modules or (folder / imported[0]).exists() or getattr(find_spec(imported[0]), "origin", None):
        return []
    cuts = [cut for cut in range(1, len(imported)) if folder.joinpath(*imported[cut:]).with_suffix(".py").exists()]
    return imported[:cuts[0]] if cuts else []


def _name_within_package(module: str, folder: Path) -> str:
    """Makes the folder a package if the module's imports show that it was one, as in the leagues' templates."""
    parts = module.split(".")
    file = folder.joinpath(*parts).with_suffix(".py")
    package: list[str] = []
    for node in ast.walk(parse(file)):
        if isinstance(node, ast.ImportFrom) and node.level >= len(parts):
            package = package or [FOLDER_PACKAGE]
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            package = _missing_package(node.module.split("."), folder) or package
    for end in range(1, len(package) + 1):
        _register_package(".".join(package[:end]), [str(folder)] if end == len(package) else [])
    # A module that its author ran as a script imports its neighbours by their bare names.
    sys.path.append(str(file.parent))
    return ".".join(package + parts)


def _import_lazily(spec: ModuleSpec) -> None:
    """Imports a package but runs its __init__.py only if a name that is no submodule is asked of it."""
    package = sys.modules[spec.name] = module_from_spec(spec)
    parent, _, child = spec.name.rpartition(".")
    if parent:
        setattr(sys.modules[parent], child, package)

    def get_attribute(name: str) -> Any:
        if name.startswith("__") or not spec.loader or find_spec(f"{spec.name}.{name}"):
            raise AttributeError(name)
        del vars(package)["__getattr__"]
        spec.loader.exec_module(package)
        return getattr(package, name)

    vars(package)["__getattr__"] = get_attribute


def _is_collection(folder: Path) -> bool:
    return len({file.parent for file in folder.glob("*/*.py")}) >= COLLECTION_SIZE


def _skip_indexes(module: str) -> None:
    """The __init__.py of a collection, and of each package above it, imports every entry and all that those need."""
    parts = module.split(".")
    for end in range(1, len(parts)):
        name = ".".join(parts[:end])
        if name in sys.modules:
            continue
        spec = find_spec(name)
        if not spec or not spec.submodule_search_locations:
            return
        folder = Path(next(iter(spec.submodule_search_locations)))
        if not any(_is_collection(folder.joinpath(*parts[end:last])) for last in range(end, len(parts))):
            return
        _import_lazily(spec)


def load_class(name: str, framework: Framework, folder: Path | None) -> type[Any]:
    """Imports the class. Raises LoadError if there is none of that name, and whatever importing it raises."""
    if not all(name.split(".")):
        raise LoadError(f"{name!r} is no name of a class.")
    # The framework goes first, so that a file in the folder cannot stand in for it.
    importlib.import_module(framework.package)
    module_name, _, class_name = (name if "." in name else _full_name(name, framework, folder)).rpartition(".")
    if folder:
        sys.path.insert(0, str(folder))
        module_name = _name_within_package(module_name, folder)
    try:
        _skip_indexes(module_name)
        module = importlib.import_module(module_name)
    except ModuleNotFoundError as error:
        if not f"{module_name}.".startswith(f"{error.name}."):
            raise
        where = f"in {folder} or " if folder else ""
        raise LoadError(f"There is no class {name}: no module {error.name} is {where}in {sys.executable}.") from None
    found = getattr(module, class_name, None)
    if not isinstance(found, type):
        similar = difflib.get_close_matches(class_name, [key for key, each in vars(module).items() if callable(each)])
        hint = f" Did you mean {similar[0]}?" if similar else ""
        raise LoadError(f"There is no class {class_name} in the module {module_name}.{hint}")
    return found
