"""Settings of `enteric serve` and of any other Dagster deployment, from environment variables, and the Dagster home."""

import hashlib
import os
import re
from pathlib import Path
from typing import Any

import typer

from pipeline.commands.options import GwpSet, Language, Source
from schemas._messages import tr
from schemas._phrases import one_of
from schemas.findings import InputError, quoted

DEFAULT_CRON, DEFAULT_TIMEZONE = "0 6 1 12 *", "Europe/Paris"  # after Agreste's final edition, in November
CHOICES: dict[str, list[str]] = {"lang": list(Language), "gwp": list(GwpSet), "download": list(Source)}


def variable(name: str) -> str | None:
    return os.environ.get(f"ENTERIC_{name.upper()}") or None


def chosen(name: str) -> list[str]:
    values = (variable(name) or "").replace(",", " ").split()
    for value in set(values) - set(CHOICES[name]):
        raise InputError(
            tr(
                "ENTERIC_{name}: found {value}; expected {names}",
                name=name.upper(),
                value=quoted(value),
                names=one_of(CHOICES[name]),
            )
        )
    return values


def from_environment() -> dict[str, Any]:
    """The fields of RunSettings. Downloads are left off: only the schedule switches them on."""
    return {
        "inputs": _absolute(variable("input")),
        "default_input": str(Path(variable("default_input") or "input").absolute()),
        "out": str(Path(variable("out") or "output").absolute()),
        **({"ca_file": str(Path(ca_file).absolute())} if (ca_file := variable("ca_file")) else {}),
        **{name: value for name in ("lang", "gwp") for value in chosen(name)},
        **{name: url for name in ("faostat_url", "agreste_url") if (url := variable(name))},
    }


def make_paths_absolute() -> None:
    """Rewrites the variables that hold paths, so that they mean the same to a program that works in another folder."""
    fields = from_environment()
    for name in fields.keys() & {"default_input", "out", "ca_file"}:
        os.environ[f"ENTERIC_{name.upper()}"] = fields[name]
    for name in os.environ.keys() & {"ENTERIC_INPUT", "SSL_CERT_FILE", "SSL_CERT_DIR", "PYTHONPATH"}:
        os.environ[name] = os.pathsep.join(_absolute(os.environ[name]))


def _absolute(paths: str | None) -> list[str]:
    """The paths of a variable that lists them as PATH does."""
    return [str(Path(path).absolute()) for path in (paths or "").split(os.pathsep) if path]


def dagster_home(out: Path) -> Path:
    """Dagster puts this path in its databases' URLs as it is. Where a URL would misread it, the home is elsewhere."""
    if named := os.environ.get("DAGSTER_HOME"):
        return Path(named).absolute()
    home = (out / ".dagster").absolute()
    if not re.search(r"%[0-9A-Fa-f]{2}|\?", str(home)):
        return home
    return Path(typer.get_app_dir("enteric-inventory"), hashlib.sha256(bytes(home.resolve())).hexdigest()[:16])


def dagster_yaml() -> Path:
    """Inside the package in a wheel, and at the root of a checkout."""
    packaged = Path(__file__).with_name("dagster.yaml")
    return packaged if packaged.exists() else Path(__file__).parents[1] / "dagster.yaml"
