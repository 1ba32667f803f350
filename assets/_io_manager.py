"""Dagster's IO manager for our assets: where an input comes from, and in which form it is handed over.

A result is kept for one run only, so a release never mixes results of different inputs.
"""

import copy
import pickle
import shutil
import warnings
from collections.abc import Iterator, MutableMapping
from pathlib import Path
from types import NoneType
from typing import Any, get_args

import dagster as dg
import pandas as pd

from assets import _latest_release, display
from assets._step import FUNCTIONS, IO_MANAGER_KEY, as_failure
from assets.results import Run, Stage
from schemas import catalog
from schemas._messages import tr
from schemas.findings import InputError
from warehouse import disk, releases

FOLDER = ".steps"  # in the output folder
PUBLICATION = ("release", "warehouse", "workbooks", "report")
# Up to release 1.1 these were only handed over as a Stage, so a parameter without an annotation still gets one.
STAGE_BY_DEFAULT = {
    *("observations", "statistics", "headcounts", "factors", "emissions", "series", "recalculations"),
    *("regional_emissions", "scenario_emissions", "world_emissions"),
    *("published_edition", "comparison", "uncertainty", "companions"),
}

warnings.filterwarnings("ignore", "Parameter `resource_defs`", dg.BetaWarning)  # see `stored`


class InventoryIOManager(dg.IOManager):
    def __init__(self, run: Run, results: MutableMapping[str, Any], runs_our_assets: bool) -> None:
        self.run, self.results, self.runs_our_assets = run, results, runs_our_assets
        self.steps_served = 0

    def handle_output(self, context: dg.OutputContext, obj: Any) -> None:
        name = context.asset_key.to_user_string()
        self.steps_served += 1
        if name not in self.results:
            with as_failure():
                self.results[name] = obj

    def load_input(self, context: dg.InputContext) -> Any:
        """A parameter that is annotated `pd.DataFrame` gets the asset's table; any other, its whole result."""
        name = context.asset_key.to_user_string()
        with as_failure():
            if not _wants_a_table(context):
                return self._result(name, context)
            table = _table_of(context)
            if self._may_read_the_release(context):
                return _latest_release.table(Path(self.run.settings.out), table)
            result = self._result(name, context)
            return result[table] if isinstance(result, Stage) else result

    def _result(self, name: str, context: dg.InputContext) -> Any:
        """From this run, or else computed now. Only our own assets may cause a release to be published."""
        from assets._graph import compute  # it imports every asset, and they import this module

        if name in self.results or name not in (*PUBLICATION, "outcome") or _reader(context) in FUNCTIONS:
            return compute(name, self.run, self.results)
        out, may_be_none = Path(self.run.settings.out), NoneType in get_args(context.dagster_type.typing_type)
        if may_be_none and not releases.releases(out):
            return None
        return compute(name, self.run, {"release": _latest_release.published(out)})

    def _may_read_the_release(self, context: dg.InputContext) -> bool:
        """True where nothing else is computed from today's files, which may no longer be those of the release."""
        if self.runs_our_assets or len(self.results) or _reader(context) in FUNCTIONS:
            return False
        inputs = context.op_def.ins if context.has_input_name else {}
        return not any(_wants_a_stage(name, given.dagster_type) for name, given in inputs.items())


def _reader(context: dg.InputContext) -> str | None:
    """The name of the step that asks. None for `load_asset_value`."""
    return context.op_def.name if context.has_input_name else None


def _wants_a_table(context: dg.InputContext) -> bool:
    annotation = context.dagster_type
    if not annotation.is_any:
        return pd.DataFrame in (annotation.typing_type, *get_args(annotation.typing_type))
    keeps_its_stage = context.has_input_name and context.asset_key.to_user_string() in STAGE_BY_DEFAULT
    return display._TABLE_NAME in _definition(context) and not keeps_its_stage


def _wants_a_stage(name: str, annotation: Any) -> bool:
    if annotation.is_any:
        return name in STAGE_BY_DEFAULT
    is_a_stage = isinstance(annotation.typing_type, type) and issubclass(annotation.typing_type, Stage)
    return is_a_stage and name not in PUBLICATION


def _table_of(context: dg.InputContext) -> str:
    if table := _definition(context).get(display._TABLE_NAME):
        return str(table)
    raise InputError(
        tr(
            "{asset} is not a table, so it cannot be loaded as a DataFrame",
            asset=context.asset_key.to_user_string(),
        )
    )


def _definition(context: dg.InputContext) -> dict[str, Any]:
    return dict(context.upstream_output.definition_metadata or {}) if context.upstream_output else {}


class RunFolder(MutableMapping[str, Any]):
    """One run's results, as files. Its steps may be separate processes, and each reads a copy of its own."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._written: dict[str, Any] = {}  # by this process, which can copy a result faster than it can read it

    def __contains__(self, name: object) -> bool:
        return (self.folder / f"{name}.pickle").exists()

    def __getitem__(self, name: str) -> Any:
        if name in self._written:
            return copy.deepcopy(self._written[name])
        with (self.folder / f"{name}.pickle").open("rb") as stream:
            return pickle.load(stream)

    def __setitem__(self, name: str, result: Any) -> None:
        draft = self.folder / f"{name}.part"
        with disk.writing(self.folder.parents[1]):
            self.folder.mkdir(parents=True, exist_ok=True)
            with draft.open("wb") as stream:
                pickle.dump(result, stream, pickle.HIGHEST_PROTOCOL)
            draft.replace(self.folder / f"{name}.pickle")
        self._written[name] = copy.deepcopy(result)

    def __delitem__(self, name: str) -> None:
        self._written.pop(name, None)
        (self.folder / f"{name}.pickle").unlink()

    def __iter__(self) -> Iterator[str]:
        return (path.stem for path in self.folder.glob("*.pickle"))

    def __len__(self) -> int:
        return sum(1 for _ in self)


@dg.io_manager(required_resource_keys={"settings", "reporter"}, description=__doc__)
def inventory_io_manager(context: dg.InitResourceContext) -> Any:
    run = Run(context.resources.settings, context.resources.reporter)
    if context.run is None:
        yield InventoryIOManager(run, {}, runs_our_assets=False)
        return
    folder = Path(run.settings.out) / FOLDER / context.run.run_id
    _remove_finished_runs(folder, context.instance)
    runs_our_assets = not FUNCTIONS.keys().isdisjoint(context.run.step_keys_to_execute or ())
    manager = InventoryIOManager(run, RunFolder(folder), runs_our_assets)
    try:
        yield manager
    finally:
        if manager.steps_served > 1:  # the whole run was in this process; else later steps may need the folder
            shutil.rmtree(folder, ignore_errors=True)


def _remove_finished_runs(own_folder: Path, instance: dg.DagsterInstance | None) -> None:
    for folder in set(own_folder.parent.glob("*")) - {own_folder}:
        run = instance.get_run_by_id(folder.name) if instance else None
        if run is None or run.is_finished:
            shutil.rmtree(folder, ignore_errors=True)


def stored(table: str | None = None) -> dict[str, Any]:
    """The arguments of `@dg.asset` that give it this IO manager, and the columns of the `table` that it loads as.

    The manager comes with the assets, under a key of its own: other assets keep their deployment's `io_manager`.
    """
    metadata = display.columns(catalog.DECLARED[table]) | {display._TABLE_NAME: table} if table else {}
    manager = {IO_MANAGER_KEY: inventory_io_manager}
    return {"io_manager_key": IO_MANAGER_KEY, "resource_defs": manager, "metadata": metadata}
