"""What a run is given: its settings, and a place to report progress."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

import dagster as dg
import pydantic

from schemas.findings import Language
from warehouse import disk, running


class RunSettings(dg.ConfigurableResource):
    """The options of `enteric run`. Runs that share an output folder take turns."""

    inputs: list[str] = []  # noqa: RUF012 - pydantic copies defaults
    default_input: str = "input"
    out: str = "output"
    year: int | None = None
    lang: Language = "fr"
    gwp: str = "AR5"
    areas: list[str] = []  # noqa: RUF012
    download: list[str] = []  # noqa: RUF012
    faostat_url: str | None = None
    agreste_url: str | None = None
    ca_file: str | None = None
    expect_new_year: bool = False
    is_scheduled: bool = False  # a failed download or a stall then fails the run, once it has published

    @classmethod
    def with_defaults(cls, fields: dict[str, Any]) -> "RunSettings":
        """Settings that a launch changes one by one. Dagster fills in what a launch omits from the class's defaults."""
        given = cls(**fields)
        defaults: dict[str, Any] = {name: (cls.model_fields[name].annotation, getattr(given, name)) for name in fields}
        return pydantic.create_model(cls.__name__, __base__=cls, __doc__=cls.__doc__, **defaults)()

    @contextmanager
    def yield_for_execution(self, context: dg.InitResourceContext) -> Iterator["RunSettings"]:
        if context.run is None:  # as for `load_asset_value`, which only reads and must not wait for a refresh
            yield self
            return
        with running.marked(Path(self.out), context.run.run_id), disk.locked(Path(self.out)):
            yield self

    @property
    def input_paths(self) -> list[Path]:
        """Only the default folder may be absent."""
        default = [Path(self.default_input)] if Path(self.default_input).exists() else []
        return [Path(path) for path in self.inputs] or default

    @property
    def download_folder(self) -> Path:
        return Path(next((path for path in self.inputs if not Path(path).is_file()), self.default_input))


class Reporter(Protocol):
    """Progress, for whoever watches."""

    def wait(self) -> None: ...

    def step(self, name: str) -> None: ...

    def file(self, name: str, fraction: float) -> None: ...


class Silent(Reporter):
    """The web interface shows progress by itself."""

    def wait(self) -> None:
        return

    def step(self, name: str) -> None:
        return

    def file(self, name: str, fraction: float) -> None:
        return
