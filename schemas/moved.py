"""Where the modules of earlier releases went. Their old import paths keep working through this one list."""

import importlib.util
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

# The old path, then the modules that hold its names today. The first is the one that took its place.
MOVED = {
    "assets.analysis": "assets.scenarios assets.world",
    "assets.files": "assets._retired",
    "assets.inputs": "assets.downloads",
    "assets.inventory": "assets.areas assets.tables",
    "assets.lineage": "assets._retired",
    "assets.publishers": "assets._retired",
    "assets.resources": "assets._retired",
    "assets.stage": "assets._retired assets._step assets.display assets.results",
    "assets.steps": "assets._retired assets._step assets.display assets.results",
    "assets.tables": "assets._retired",
    "methods.bridge": "methods.herd.bridge",
    "methods.calendar": "methods.factors.calendar",
    "methods.checks": "methods.review.checks",
    "methods.companions.bilan_carbone": "methods.companions.activities",
    "methods.cross_checks": "methods.analysis.cross_checks",
    "methods.emissions": "methods.inventory.emissions",
    "methods.equines": "methods.herd.equines",
    "methods.factors": "methods.factors.yearly",
    "methods.figure": "methods.common.figure",
    "methods.gases": "methods.common.gases",
    "methods.guards": "methods.common.guards",
    "methods.local_figures": "methods.areas.local_figures methods.areas.regions",
    "methods.paper": "methods.common.paper",
    "methods.published": "methods.inventory.published methods.review.checks",
    "methods.recalculation": "methods.analysis.recalculation methods.review.causes",
    "methods.regions": "methods.areas.regions methods.areas.sharing methods.herd.statistics",
    "methods.reporting": "methods.analysis.reporting",
    "methods.splice": "methods.herd.splice",
    "methods.statistics": "methods.herd.statistics",
    "methods.tables": "methods.inventory.tables methods.review.checks",
    "methods.uncertainty": "methods.analysis.uncertainty",
    "methods.world.stocks": "schemas.fao",
    "methods.world.totals": "schemas.fao",
    "pipeline.console": "pipeline.terminal.console",
    "pipeline.explain": "pipeline.commands.explain",
    "pipeline.inspection": "pipeline.commands.inspection",
    "pipeline.options": "pipeline.commands.options",
    "pipeline.querying": "pipeline.commands.querying",
    "pipeline.rebuild": "pipeline.commands.rebuild",
    "pipeline.release_commands": "pipeline.commands.release_commands",
    "pipeline.serve": "pipeline.commands.serve",
    "pipeline.summary": "pipeline.terminal.summary pipeline.terminal.changes",
    "pipeline.templates": "pipeline.commands.templates",
    "schemas.inventory": "schemas.areas schemas.statistics",
    "sources.agreste": "sources.agreste.common",
    "sources.agreste_exports": "sources.agreste.exports",
    "sources.agreste_workbook": "sources.agreste.workbook",
    "sources.cache": "sources.intake.cache",
    "sources.collect": "sources.intake.collect",
    "sources.discovery": "sources.intake.discovery",
    "sources.download": (
        "sources.download.patience sources.download.publishers sources.download.ledger sources.download.downloader"
    ),
    "sources.ecus": "sources.sheets.ecus sources.sheets.headcounts",
    "sources.faostat": (
        "sources.faostat.reader sources.faostat.figures sources.faostat.layout sources.faostat.identifiers"
    ),
    "sources.faostat_codes": "sources.faostat.identifiers",
    "sources.forms": "sources.sheets.forms",
    "sources.precedence": "sources.intake.precedence sources.intake.overlap_review",
    "sources.recognise": "sources.intake.recognise",
    "sources.scenario": "sources.sheets.scenario",
    "sources.tabular.table": "sources.tabular.header sources.tabular.rows",
    "warehouse.excel.books": "warehouse.excel.world_book warehouse.excel.companion_book",
    "warehouse.excel.edition": "warehouse.edition schemas.wording",
    "warehouse.excel.frame_pages": "warehouse.wording.sources warehouse.wording.cautions",
    "warehouse.excel.layout": "warehouse.excel.styles warehouse.excel.columns warehouse.excel.summary_page",
    "warehouse.excel.notes": "warehouse.wording.notes warehouse.excel.companion_book warehouse.excel.world_book",
    "warehouse.excel.reporting_pages": "warehouse.excel.area_pages warehouse.excel.crt_page warehouse.wording.notes",
    "warehouse.excel.series_pages": (
        "warehouse.wording.status "
        "warehouse.excel.audit_pages "
        "warehouse.wording.result "
        "warehouse.excel.summary_page "
        "warehouse.excel.official_pages "
        "warehouse.wording.chain.change"
    ),
}


def _forward(module: ModuleType, homes: list[str]) -> None:
    """Names that `module` lacks are looked for in `homes`."""

    def elsewhere(name: str) -> object:
        is_submodule = "__path__" in vars(module) and PathFinder.find_spec(name, module.__path__)
        if not name.startswith("_") and not is_submodule:
            for home in map(importlib.import_module, homes):
                if name in vars(home):
                    return vars(home)[name]
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = elsewhere


class _OldPaths(MetaPathFinder, Loader):
    """Answers Python when it imports a path of MOVED."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in MOVED:
            return None
        return ModuleSpec(name, self, loader_state=PathFinder.find_spec(name, path))

    def exec_module(self, placeholder: ModuleType) -> None:
        name, homes = placeholder.__name__, MOVED[placeholder.__name__].split()
        still_there = placeholder.__spec__ and placeholder.__spec__.loader_state
        if still_there:  # a module that lost some names, or a folder that took its name
            sys.modules[name] = importlib.util.module_from_spec(still_there)
            still_there.loader.exec_module(sys.modules[name])
        else:
            sys.modules[name] = importlib.import_module(homes[0])
        _forward(sys.modules[name], homes)


def keep_old_paths() -> None:
    """Each package calls this when it is first imported."""
    if not any(isinstance(finder, _OldPaths) for finder in sys.meta_path):
        sys.meta_path.insert(0, _OldPaths())
