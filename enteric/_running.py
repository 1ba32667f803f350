"""Makes a release, or tries a scenario on one."""

import json
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from enteric._guards import using
from enteric._reading import sealed_warehouse

if TYPE_CHECKING:
    import pandas as pd

    from schemas._messages import Text


class Outcome(NamedTuple):
    """What `run` returns."""

    release: str
    is_new: bool  # false if nothing had changed since that release
    year: int
    ch4_t: float
    status: str  # what is provisional, typed or carried over
    warnings: list[str]  # what to check or do, the weightiest first


def run(
    inputs: str | Path | Iterable[str | Path] = (),
    out: str | Path = "output",
    *,
    year: int | None = None,
    lang: str = "fr",
    gwp: str = "AR5",
    area: str | Iterable[str] = (),
    download: str | Iterable[str] = (),
    ca_file: str | Path | None = None,
    expect_new_year: bool = False,
    notify: str | None = None,
    verbose: bool = False,
) -> Outcome:
    """Builds the inventory as `enteric run` does, with its options as keywords. It prints only if `verbose`."""
    with using("pipeline", "assets", "sources", "methods", "warehouse"):
        from pipeline import _notifications, _options, runner
        from schemas._language import language
        from schemas._phrases import message_of
        from warehouse.edition import Edition
        from warehouse.wording import status

        paths, certificates = map(Path, _listed(inputs)), Path(ca_file) if ca_file else None
        areas, sources = map(str, _listed(area)), _listed(download)
        unsent: list[Text] = []
        with _notifications.of_failures(notify, "en" if lang == "en" else "fr", unsent.append):
            fields = _options.fields(paths, Path(out), year, lang, gwp, areas, sources, certificates, expect_new_year)
            result = runner.run(fields, verbose=verbose)
        _options.notify(notify, fields, result, unsent.append)
        _options.check_expectation(fields, result)

    emissions, findings = result.all["emissions"], result.all["findings"].query("not is_status")
    standing = status.of_year(Edition(result.all, result.year, "en", "")).to(language())
    total_t = float(emissions.loc[emissions["year"] == result.year, "ch4_t"].sum())
    messages = [
        message_of(finding) for finding in [*findings.itertuples(), *result.findings] if finding.severity == "warning"
    ] + unsent
    return Outcome(
        result.release.name, result.is_new, result.year, total_t, standing, [text.to(language()) for text in messages]
    )


def what_if(
    changes: Mapping[str, Any] | Iterable[Mapping[str, Any]],
    out: str | Path = "output",
    release: str | int | None = None,
    **keys: Any,
) -> "pd.DataFrame":
    """The rows of `scenario_emissions` that a scenario file would give on a release. Nothing is written.

    `changes` are the file's [[change]] tables, and `keys` its others: name, base_year, end_year, heifers_follow_cows.
    What a run would warn of is raised as a Python warning.
    """
    with using("sources", "methods", "warehouse"):
        from methods.scenarios import scenarios
        from schemas._language import language
        from schemas._phrases import message_of
        from sources.reading import Reading
        from sources.sheets import scenario
        from warehouse import database

        document = {"name": "what_if", **keys, "change": _listed(changes)}
        reading = Reading()
        scenario._read_document("what_if", json.loads(json.dumps(document, default=_as_plain_value)), reading)
        emissions = database.read(sealed_warehouse(Path(out), release), ["emissions"])["emissions"]
        tables, findings = scenarios(emissions, *reading.forms["scenarios"], *reading.forms["scenario_changes"])
    for finding in reading.findings + findings:
        warnings.warn(message_of(finding).to(language()), stacklevel=2)
    return tables["scenario_emissions"]


def _listed(values: Any) -> list[Any]:
    """One value may stand without its brackets."""
    if values is None:
        return []
    return list(values) if isinstance(values, Iterable) and not isinstance(values, str | Mapping) else [values]


def _as_plain_value(value: Any) -> Any:
    """A notebook's numbers and lists are often numpy's."""
    return value.tolist() if hasattr(value, "tolist") else list(value) if isinstance(value, Iterable) else str(value)
