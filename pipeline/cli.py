"""The command line. Heavy imports wait until a command needs them, so that --help and inspect stay quick."""

import gc
import io
import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from pipeline import _notifications, settings
from pipeline.commands import release_commands
from pipeline.commands.options import OUTPUT, AsCsv, CaFile, Gwp, GwpSet, Inputs, Lang, Language, Out, Source, _Notify
from pipeline.terminal import console
from schemas._language import language
from schemas._messages import Text, fill, tr
from schemas.findings import InputError, OutputError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
Downloads = Annotated[list[Source] | None, typer.Option("--download", help="Fetch this source first. Repeatable.")]


class Template(StrEnum):
    ecus = "ecus"
    headcounts = "headcounts"
    scenario = "scenario"
    factors = "factors"
    calendar = "calendar"
    reported = "reported"
    growth = "growth"
    slurry = "slurry"
    ration = "ration"
    activities = "activities"


class Format(StrEnum):
    parquet = "parquet"
    csv = "csv"


def _warn(text: Text) -> None:
    console.warn(text, console.err)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        console.say(f"enteric-inventory {version('enteric-inventory')}")
        raise typer.Exit


@app.callback()
def enteric(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """France's inventory of enteric methane from livestock, after Vermorel et al. 2008."""


@app.command()
def run(
    inputs: Inputs = None,
    out: Out = OUTPUT,
    year: Annotated[int | None, typer.Option(help="Add this year's workbooks and report.")] = None,
    lang: Lang = Language.fr,
    gwp: Gwp = GwpSet.AR5,
    area: Annotated[
        list[str] | None, typer.Option(help="Add a workbook for a region or département, by name or code. Repeatable.")
    ] = None,
    download: Downloads = None,
    verbose: Annotated[bool, typer.Option("--verbose", help="Show Dagster's debug log.")] = False,
    ca_file: CaFile = None,
    expect_new_year: Annotated[
        bool, typer.Option("--expect-new-year", help="Publish, but exit with 1 if the run brought no new year.")
    ] = False,
    notify: _Notify = None,
) -> None:
    """Build the inventory: a DuckDB warehouse, Excel workbooks and an HTML report."""
    from assets import _step
    from pipeline import _options, runner
    from pipeline.terminal import summary

    with _notifications.of_failures(notify, lang.value, _warn), console.bars(len(_step.FUNCTIONS), verbose) as bars:
        fields = _options.fields(
            inputs or (), out, year, lang, gwp, area or (), download or (), ca_file, expect_new_year
        )
        result = runner.run(fields, bars, verbose)
    summary.run_summary(result, out)
    _options.notify(notify, fields, result, _warn)
    _options.check_expectation(fields, result)


@app.command()
def inspect(file: Path) -> None:
    """Show what is read from one file: CSV on stdout, a summary on stderr."""
    from pipeline.commands import inspection

    inspection.inspect(file)


@app.command()
def query(sql: str, out: Out = OUTPUT, as_csv: AsCsv = False) -> None:
    """Run SQL, read-only, though COPY can write files. Prints a table in a terminal, and CSV otherwise."""
    from pipeline.commands import querying

    querying.query(out, sql, as_csv or not console.out.is_terminal)


@app.command()
def explain(
    category: Annotated[
        str,
        typer.Argument(metavar="WHAT", help="A category, a species, a row of tables 1 to 7 (id or label), or total."),
    ],
    year: int,
    out: Out = OUTPUT,
    area: Annotated[str | None, typer.Option(help="A region or département, by name or INSEE code.")] = None,
    lang: Annotated[
        Language | None,
        typer.Option(case_sensitive=False, show_default="the terminal's", help="Language of the explanation."),
    ] = None,
) -> None:
    """Trace a figure from its source files to its result, and say what moved it."""
    from pipeline.commands import querying
    from pipeline.commands.explain import explain as chain

    console.say("\n".join(chain(querying.warehouse(out), category, year, area, lang.value if lang else language())))


@app.command()
def template(
    kind: Template,
    path: Path,
    force: Annotated[bool, typer.Option("--force", help="Replace the file.")] = False,
    out: Out = OUTPUT,
) -> None:
    """Write a file to fill in and put among the inputs: .xlsx unless PATH ends in .csv, or TOML for a scenario."""
    from pipeline.commands import templates

    written = templates.write(kind.value, path, force, out)
    console.say(tr("Wrote {written}. Edit it: among the inputs, its figures are used.", written=written))
    if written.suffix.lower() == ".csv":
        console.say(tr("French Excel opens this file as one column. To use Excel, give a name that ends in .xlsx."))


@app.command()
def fetch(
    source: Source,
    folder: Annotated[Path, typer.Option("--input", file_okay=False, help="Folder to save in.")] = Path("input"),
    url: Annotated[str | None, typer.Option(help="Another catalogue or page, or a zip.")] = None,
    ca_file: CaFile = None,
) -> None:
    """Download a publisher's current files into the input folder."""
    from sources.download.downloader import Downloader

    with console.bars() as bars:
        downloader = Downloader(folder, bars.file, ca_file=ca_file, on_pause=lambda why: console.warn(why, console.err))
        fetched = downloader.fetch(source.value, url or settings.variable(f"{source.value}_url"))
    for file in fetched:
        console.say(fill(tr("{path}: downloaded") if file.is_new else tr("{path}: unchanged"), path=file.path))


@app.command()
def export(
    folder: Path,
    out: Out = OUTPUT,
    formats: Annotated[list[Format] | None, typer.Option("--format", show_default="both")] = None,
) -> None:
    """Write every table as Parquet, and as CSV with a datapackage.json."""
    from pipeline.commands import querying
    from warehouse.export import export as write

    count = write(querying._in_todays_format(out), folder, formats or list(Format))
    console.say(tr("Wrote {count} tables to {folder}.", count=count, folder=folder))


@app.command()
def serve(
    inputs: Inputs = None,
    out: Out = OUTPUT,
    lang: Lang = Language.fr,
    gwp: Gwp = GwpSet.AR5,
    download: Annotated[list[Source] | None, typer.Option(help="What the schedule fetches first. Repeatable.")] = None,
    cron: Annotated[str, typer.Option(envvar="ENTERIC_CRON", help="When to refresh.")] = settings.DEFAULT_CRON,
    timezone: Annotated[str, typer.Option(envvar="ENTERIC_TIMEZONE")] = settings.DEFAULT_TIMEZONE,
    port: Annotated[int, typer.Option(min=1, max=65535)] = 3000,
    ca_file: CaFile = None,
    notify: _Notify = None,
) -> None:
    """Start Dagster's web interface, schedule and sensor, on this machine only."""
    from pipeline.commands.serve import serve as start

    options = {
        "input": os.pathsep.join(map(str, inputs or ())),
        "out": str(out),
        "lang": lang.value,
        "gwp": gwp.value,
        "download": ",".join(download or ()),
        "cron": cron,
        "timezone": timezone,
        "ca_file": str(ca_file or ""),
        "notify": notify or "",
    }
    start(options, port)


@app.command("notify")
def _notify(
    url: Annotated[str | None, typer.Argument(help="The address, unless --notify or the variable gives it.")] = None,
    notify: _Notify = None,
    lang: Lang = Language.fr,
) -> None:
    """Send a trial message to the address of notifications."""
    address = url or notify
    if not address:
        raise InputError(tr("No address: give one with --notify, or in the variable ENTERIC_NOTIFY"))
    _notifications.recipients(address)
    trial = _notifications.Message(
        tr("Enteric methane inventory: a trial"), tr("Failures and new releases will be announced at this address.")
    )
    if not _notifications.send(address, trial, lang.value, warn=lambda _: None):
        raise OutputError(tr("The trial message could not be sent. Check the address, its password and the network"))
    console.say(tr("The trial message was sent."))


app.add_typer(release_commands.app)


def main() -> None:
    """Exit status: 0 done, 2 bad input or usage, 1 anything else."""
    gc.set_threshold(200_000)  # imports and parsing create many objects and few cycles
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        app(prog_name="enteric", max_content_width=120)
    except Exception as error:
        is_expected = isinstance(error, InputError | OutputError | OSError)
        if not is_expected and "--verbose" in sys.argv:
            raise
        problem = error if is_expected else f"{type(error).__name__}: {error}"
        console.say(tr("Error: {problem}", problem=problem), "red", console.err)
        sys.exit(2 if isinstance(error, InputError) else 1)
    finally:
        gc.freeze()  # spares the interpreter a last sweep of every library's objects
