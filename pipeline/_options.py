"""The options of one run, as the command line and the Python package both take them."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from assets import _outcome, new_year
from assets.results import Published
from assets.selection import find_area
from pipeline import _notifications, settings
from schemas._messages import tr
from schemas._phrases import one_of
from schemas.findings import InputError, OutputError, quoted


def fields(
    inputs: Iterable[Path],
    out: Path,
    year: int | None,
    lang: str,
    gwp: str,
    areas: Iterable[str],
    download: Iterable[str],
    ca_file: Path | None,
    expect_new_year: bool,
) -> dict[str, Any]:
    """Those of RunSettings. What the options leave unsaid comes from the environment."""
    if year is not None and not str(year).isdecimal():
        raise InputError(tr("--year: found {wanted}; expected a year", wanted=quoted(year)))
    given: dict[str, Any] = {
        "inputs": [str(path.absolute()) for path in inputs],
        "out": str(out.absolute()),
        "year": year and int(year),
        "lang": _choice("lang", lang),
        "gwp": _choice("gwp", gwp),
        "areas": list(areas),
        "download": [_choice("download", source) for source in download],
        "ca_file": ca_file and str(ca_file.absolute()),
        "expect_new_year": expect_new_year,
    }
    for name in given["areas"]:
        find_area(name)
    return settings.from_environment() | {name: value for name, value in given.items() if value not in (None, [])}


def _choice(option: str, value: str) -> str:
    known = {choice.lower(): str(choice) for choice in settings.CHOICES[option]}
    if str(value).lower() not in known:
        raise InputError(
            tr(
                "{option}: found {value}; expected {names}",
                option=option,
                value=quoted(value),
                names=one_of(known.values()),
            )
        )
    return known[str(value).lower()]


def check_expectation(fields: dict[str, Any], result: Published) -> None:
    if fields["expect_new_year"] and any(finding.topic == new_year.TOPIC for finding in result.findings):
        raise OutputError(tr("--expect-new-year: the run brought no new year"))


def notify(address: str | None, fields: dict[str, Any], result: Published, warn: _notifications.Warn) -> None:
    """Tells of a new release, a failed download or a stall."""
    if not address:
        return
    troubles = _outcome.troubles(Path(fields["out"]), fields["expect_new_year"], result.findings)
    if news := _notifications.message(troubles, result.release if result.is_new else None):
        _notifications.send(address, news, fields["lang"], warn)
