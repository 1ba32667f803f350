"""Options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Source(StrEnum):
    faostat = "faostat"
    agreste = "agreste"


class Language(StrEnum):
    fr = "fr"
    en = "en"


class GwpSet(StrEnum):
    SAR = "SAR"
    TAR = "TAR"
    AR4 = "AR4"
    AR5 = "AR5"
    AR6 = "AR6"


OUTPUT = Path("output")
Out = Annotated[Path, typer.Option("--out", envvar="ENTERIC_OUT", file_okay=False, help="Output folder.")]
Inputs = Annotated[
    list[Path] | None,
    typer.Option("--input", show_default="./input", help="A file, or a folder searched recursively. Repeatable."),
]
Lang = Annotated[
    Language, typer.Option(envvar="ENTERIC_LANG", case_sensitive=False, help="Language of workbooks and report.")
]
Gwp = Annotated[GwpSet, typer.Option(envvar="ENTERIC_GWP", case_sensitive=False, help="GWP set of CO2-equivalents.")]
CaFile = Annotated[
    Path | None,
    typer.Option(
        envvar="ENTERIC_CA_FILE", help="Certificates, PEM or DER, that downloads trust besides the usual ones."
    ),
]
_Notify = Annotated[
    str | None,
    typer.Option(
        "--notify", envvar="ENTERIC_NOTIFY", metavar="URL", help="Apprise address to tell of failures and releases."
    ),
]
AsCsv = Annotated[bool, typer.Option("--csv", help="Print CSV.")]
ReleaseName = Annotated[str | None, typer.Argument(help="A release's name or number.", show_default=False)]
