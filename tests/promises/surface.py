"""Prints, as JSON, what the code on the import path offers to other programs.

Without arguments it lists everything. Given an earlier listing, it looks each entry up under its earlier name.
"""

import ast
import functools
import importlib
import inspect
import json
import pkgutil
import sys
from pathlib import Path

import dagster as dg
import typer

PACKAGES = ("pipeline", "assets", "sources", "methods", "warehouse", "schemas")


def parameters(function):
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [[p.name, p.kind.name, p.default is not p.empty or p.kind.name.startswith("VAR_")] for p in found]


def describe(thing):
    members = []
    if inspect.isclass(thing):
        own = [vars(base) for base in thing.__mro__ if base.__module__.partition(".")[0] in PACKAGES]
        members = [name for space in own for name in (*space, *space.get("__annotations__", ())) if name[0] != "_"]
    is_called = inspect.isclass(thing) or inspect.isfunction(inspect.unwrap(thing))
    items = list(getattr(thing, "_fields", ())) if inspect.isclass(thing) else []
    return {"parameters": parameters(thing) if is_called else [], "members": sorted(set(members)), "items": items}


@functools.cache
def constants(module):
    """The names that the module assigns itself, as opposed to those that it imports."""
    body = ast.parse(Path(module.__file__).read_text(encoding="utf-8")).body
    nodes = [node for line in body if isinstance(line, ast.Assign | ast.AnnAssign) for node in ast.walk(line)]
    return {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}


def is_offered(module, name, thing):
    if name.startswith("_"):
        return False
    if isinstance(thing, dg.AssetsDefinition) or name in constants(module):
        return True
    return callable(thing) and getattr(thing, "__module__", None) == module.__name__


def every_name():
    for package in map(importlib.import_module, PACKAGES):
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if "._" not in found.name:
                module = importlib.import_module(found.name)
                yield from (f"{found.name}:{n}" for n, thing in vars(module).items() if is_offered(module, n, thing))


def python_names(paths):
    found = {}
    for path in paths:
        module, name = path.split(":")
        try:
            found[path] = describe(getattr(importlib.import_module(module), name))
        except (ImportError, AttributeError):
            continue
    return found


def command_line():
    from pipeline.cli import app

    for name, command in typer.main.get_command(app).commands.items():
        yield name
        positions = [p for p in command.params if p.param_type_name == "argument"]
        for p in command.params:
            spellings = [f"argument {positions.index(p)}"] if p in positions else p.opts
            yield from (f"{name} {spelling}" for spelling in spellings)


def graph():
    from pipeline.definitions import defs

    assets = defs.resolve_asset_graph()
    yield from (key.to_user_string() for key in assets.get_all_asset_keys())
    yield from (key.to_user_string() for key in assets.asset_check_keys)
    yield from (thing.name for thing in (*defs.jobs, *defs.schedules, *defs.sensors))


def columns():
    from schemas.catalog import WAREHOUSE

    return [f"{name}.{column.name} {column.sql_type}" for name, table in WAREHOUSE.items() for column in table.columns]


if __name__ == "__main__":
    wanted = json.loads(Path(sys.argv[1]).read_text())["python"] if sys.argv[1:] else list(every_name())
    listing = {"python": python_names(wanted), "commands": list(command_line()), "graph": list(graph())}
    print(json.dumps(listing | {"columns": columns()}))
