"""Records the calls of public functions that return frames, or makes those calls again with other code.

calls.py record FILE ARGUMENT...   runs `enteric ARGUMENT...`, and keeps the first such call of each function
calls.py replay FILE               prints, as JSON, the columns that each call no longer returns
"""

import functools
import importlib
import inspect
import json
import pickle
import pkgutil
import sys
from contextlib import suppress
from pathlib import Path

import pandas as pd

PACKAGES = ("assets", "sources", "methods", "warehouse", "schemas", "pipeline")
# The first would publish again. The second takes the result of every step, and today's steps give more tables.
NOT_REPLAYED = ("result_of", "warehouse_tables")
HOLDS_NO_FRAME = (None, bool, int, float, str, Path)


def columns(result, path=""):
    """Those of a frame, or of the frames that a tuple, a dictionary or one of our objects holds."""
    if isinstance(result, pd.DataFrame):
        return {f"{path}{name}" for name in result.columns}
    if isinstance(result, dict):
        parts = result
    elif isinstance(result, tuple) and not type(result).__module__.startswith("dagster"):
        parts = dict(enumerate(result))
    else:
        parts = getattr(result, "__dict__", {}) if type(result).__module__.startswith(PACKAGES) else {}
    held = {key: part for key, part in parts.items() if isinstance(part, pd.DataFrame | dict) and str(key)[0] != "_"}
    return {name for key, part in held.items() for name in columns(part, f"{path}{key}.")}


def recording(function, calls):
    name = f"{function.__module__}:{function.__name__}"
    tries = iter(range(20))  # a function that has returned no frame by then is not one of those

    @functools.wraps(function)
    def recorded(*arguments, **keywords):
        result = function(*arguments, **keywords)
        if name not in calls and next(tries, None) is not None and (found := columns(result)):
            with suppress(pickle.PicklingError, AttributeError, TypeError):  # it was given an open file or a function
                calls[name] = pickle.dumps((arguments, keywords)), found
        return result

    return recorded


def our_modules():
    for package in map(importlib.import_module, PACKAGES):
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not found.name.endswith(("__main__", "definitions")):
                yield importlib.import_module(found.name)


def is_watched(thing):
    """The functions of `pipeline` are left out, as they start runs."""
    function = inspect.unwrap(thing) if callable(thing) else None
    if not inspect.isfunction(function) or function.__name__.startswith("_"):
        return False
    is_ours = function.__module__.startswith(PACKAGES[:-1]) and function.__name__ not in NOT_REPLAYED
    return is_ours and function.__annotations__.get("return") not in HOLDS_NO_FRAME


def record(path, arguments):
    calls, watched = {}, {}
    for module in list(our_modules()):
        for name, thing in list(vars(module).items()):
            if is_watched(thing):
                setattr(module, name, watched.setdefault(thing, recording(thing, calls)))
    importlib.import_module("pipeline.cli").app(arguments, standalone_mode=False)
    for function in watched.values():  # those that the run did not need, where they need nothing themselves
        if not inspect.signature(function).parameters:
            function()
    path.write_bytes(pickle.dumps(calls))


def replay(path):
    lost = {}
    for name, (given, promised) in pickle.loads(path.read_bytes()).items():
        module, function = name.split(":")
        try:
            arguments, keywords = pickle.loads(given)
            result = getattr(importlib.import_module(module), function)(*arguments, **keywords)
            lost[name] = sorted(promised - columns(result))
        except Exception as error:
            lost[name] = [repr(error)]
    print(json.dumps(lost))


if __name__ == "__main__":
    record(Path(sys.argv[2]), sys.argv[3:]) if sys.argv[1] == "record" else replay(Path(sys.argv[2]))
