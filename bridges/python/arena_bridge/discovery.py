"""Finds the agent classes in a folder by parsing its sources. None of them is run."""
from __future__ import annotations

import ast
import os
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator

SKIPPED_FOLDERS = ("__pycache__", "site-packages", "node_modules", "conda-meta")


@dataclass(frozen=True)
class _Class:
    module: str
    name: str
    #: Dotted names, as far as the module's imports tell.
    bases: tuple[str, ...]
    abstract: bool


def parse(file: Path) -> ast.Module:
    """The file's syntax tree. A file that cannot be read or parsed counts as empty."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(file.read_bytes())
    except (OSError, SyntaxError, ValueError, RecursionError, MemoryError):
        return ast.Module([], [])


def source_files(folder: Path) -> Iterator[Path]:
    """The files that can be imported from the folder, less those of virtual environments."""
    for parent, folders, files in os.walk(folder):
        usable = (name for name in folders if "." not in name and name not in SKIPPED_FOLDERS)
        folders[:] = sorted(name for name in usable if not Path(parent, name, "pyvenv.cfg").exists())
        sources = (Path(parent, name) for name in sorted(files) if name.endswith(".py") and name.count(".") == 1)
        yield from filter(Path.is_file, sources)


def _dotted_name(node: ast.expr, imports: dict[str, str]) -> str:
    if isinstance(node, ast.Subscript):
        return _dotted_name(node.value, imports)
    if isinstance(node, ast.Attribute):
        return f"{_dotted_name(node.value, imports)}.{node.attr}"
    return imports.get(node.id, node.id) if isinstance(node, ast.Name) else ""


def _classes_in(file: Path, module: str) -> Iterator[_Class]:
    tree = parse(file)
    imports: dict[str, str] = {}
    for node in ast.walk(tree):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) and node.module else ""
            imports.update({each.asname or each.name: prefix + each.name for each in node.names})
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            decorators = [each for member in node.body for each in getattr(member, "decorator_list", ())]
            abstract = any(_dotted_name(each, imports).endswith("abstractmethod") for each in decorators)
            yield _Class(module, node.name, tuple(_dotted_name(base, imports) for base in node.bases), abstract)


def find_classes(folder: Path, is_agent_base: Callable[[str], bool]) -> list[str]:
    """The dotted names, from the folder on, of the classes that derive from an agent's base and are not abstract."""
    classes: list[_Class] = []
    for file in source_files(folder):
        parts = file.relative_to(folder).with_suffix("").parts
        classes += _classes_in(file, ".".join(parts[:-1] if parts[-1] == "__init__" and parts[:-1] else parts))
    agents: set[_Class] = set()
    while True:
        names = {each.name for each in agents}
        found = {
            each for each in classes
            if any(is_agent_base(base) or base.rpartition(".")[2] in names for base in each.bases)
        }
        if found == agents:
            return sorted({f"{each.module}.{each.name}" for each in agents if not each.abstract})
        agents = found
