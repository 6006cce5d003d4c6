#!/usr/bin/env python3
"""Checks the layout that docs/architecture.md describes.

A room imports only from the rooms before it, and no files import each other in a circle.
It reads `use` lines and paths, so it does not see a method that one file adds to another's type. Tests are left out.
"""

import re
import sys
from pathlib import Path

ROOMS = (
    "cipher threads kernel work notation slips engine diagnosis reading course lab wording store session tui cli"
).split()
SOURCE = Path(__file__).resolve().parent.parent / "src"

# A module's path from the crate's root, such as ("tui", "screens", "home").
Module = tuple[str, ...]


def read_modules() -> dict[Module, str]:
    """The code of each module, without its comments and tests."""
    modules = {}
    for path in sorted(SOURCE.rglob("*.rs")):
        parts = path.relative_to(SOURCE).with_suffix("").parts
        if {"tests", "testing", "main", "lib"} & set(parts):
            continue
        code = re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", path.read_text(encoding="utf-8"))[0]
        module = parts[:-1] if parts[-1] == "mod" else parts
        modules[module] = re.sub(r"^\s*//.*", "", code, flags=re.MULTILINE)
    return modules


def expand(tree: str) -> list[str]:
    """Turns `a::{b, c::{d, e}}` into `a::b`, `a::c::d` and `a::c::e`."""
    if "{" not in tree:
        return [tree.strip()]
    prefix, inside = tree.strip()[:-1].split("{", 1)
    branches = [""]
    depth = 0
    for character in inside:
        if character == "," and depth == 0:
            branches.append("")
            continue
        depth += {"{": 1, "}": -1}.get(character, 0)
        branches[-1] += character
    return [prefix + path for branch in branches if branch.strip() for path in expand(branch)]


def re_exports(code: str) -> list[str]:
    trees = re.findall(r"^pub(?:\(\w+\))? use ([^;]*);", code, flags=re.MULTILINE)
    return [path for tree in trees for path in expand(tree)]


def paths_used(code: str) -> list[str]:
    trees = re.findall(r"^\s*use ([^;]*);", code, flags=re.MULTILINE)
    body = re.sub(r"^\s*(pub(\(\w+\))? )?use [^;]*;", "", code, flags=re.MULTILINE)
    return [path for tree in trees for path in expand(tree)] + re.findall(r"\b[a-z_0-9]+(?:::\w+)+", body)


def home_of(path: str, user: Module, modules: dict[Module, str]) -> Module | None:
    """The module that defines what `user` calls `path`, if it is in this crate."""
    names = path.split(" as ")[0].split("::")
    module = user
    if names[0] == "crate":
        module = ()
        names.pop(0)
    elif names[0] != "super" and user + (names[0],) not in modules:
        return None
    while names and names[0] == "super":
        module = module[:-1]
        names.pop(0)
    while names and module + (names[0],) in modules:
        module += (names.pop(0),)
    for export in re_exports(modules.get(module, "")):
        if names and re.split("::| as ", export)[-1] == names[0]:
            return home_of(export, module, modules)
    return module if module in modules else None


def read_imports(modules: dict[Module, str]) -> dict[Module, set[Module]]:
    imports = {}
    for module, code in modules.items():
        homes = {home_of(path, module, modules) for path in paths_used(code)}
        imports[module] = {home for home in homes if home is not None and home != module}
    return imports


def name(module: Module) -> str:
    return "::".join(module)


def imports_out_of_order(imports: dict[Module, set[Module]]) -> list[str]:
    return [
        f"{name(module)} imports from {name(imported)}, a later room"
        for module in imports
        for imported in sorted(imports[module])
        if ROOMS.index(imported[0]) > ROOMS.index(module[0])
    ]


def reachable(start: Module, imports: dict[Module, set[Module]]) -> set[Module]:
    found: set[Module] = set()
    waiting = [start]
    while waiting:
        new = imports[waiting.pop()] - found
        found |= new
        waiting.extend(new)
    return found


def circles(imports: dict[Module, set[Module]]) -> list[str]:
    reach = {module: reachable(module, imports) for module in imports}
    groups = {frozenset(other for other in reach[module] if module in reach[other]) for module in imports}
    faults = []
    for group in groups - {frozenset()}:
        links = [f"{name(module)} -> {', '.join(map(name, sorted(imports[module] & group)))}" for module in sorted(group)]
        faults.append("these import each other in a circle:\n    " + "\n    ".join(links))
    return sorted(faults)


def main() -> int:
    modules = read_modules()
    imports = read_imports(modules)
    faults = imports_out_of_order(imports) + circles(imports)
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
