"""Commands on releases. Heavy imports wait until a command needs them."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pipeline.commands.options import OUTPUT, AsCsv, Out, ReleaseName
from pipeline.terminal import console
from schemas._messages import as_str, fill, join, tr, tr_in, tr_plural
from schemas.findings import OutputError

if TYPE_CHECKING:
    from warehouse.releases import Release

app = typer.Typer()
DIFF_ROWS = 60


@app.command()
def diff(old: ReleaseName = None, new: ReleaseName = None, out: Out = OUTPUT, as_csv: AsCsv = False) -> None:
    """Compare two releases, by default the latest with the one before."""
    from methods.analysis import recalculation
    from pipeline.terminal import changes
    from schemas.inventory import RECALCULATIONS
    from warehouse import database, export, releases

    later = releases.find(out, new)
    before = [release for release in releases.releases(out) if release.number < later.number]
    if old is None and not before:
        console.say(tr("{release} is the only release: there is nothing to compare it with.", release=later.name))
        return
    earlier = releases.find(out, old) if old else before[-1]
    previous, latest = (database.read(release.warehouse, recalculation.READS) for release in (earlier, later))
    rows = RECALCULATIONS.validate(recalculation.recalculations(previous, latest))

    stream = console.err if as_csv else console.out
    names = {"old": earlier.name, "new": later.name}
    if len(rows):
        outcome = tr_plural(
            "From {old} to {new}: {count} figure changed.",
            "From {old} to {new}: {count} figures changed.",
            len(rows),
            **names,
        )
    else:
        outcome = tr("From {old} to {new}: no figures changed.", **names)
    for total in changes._of_the_total(previous["emissions"], latest["emissions"]) if len(rows) else ():
        console.say(total, "bold", stream)
    console.say(outcome, None if len(rows) else "bold", stream)
    for line in changes.what_changed(earlier, later):
        console.say(line, to=stream)
    if as_csv:
        export.inert(rows).to_csv(sys.stdout, index=False, lineterminator="\n")
    elif len(rows):
        changes.diff_summary(rows, DIFF_ROWS)
    elif baseline := later.manifest.get("recalculated_against"):
        console.say(
            tr(
                "The last release whose figures differed is {baseline}: enteric diff {baseline} {release}",
                baseline=baseline,
                release=later.name,
            )
        )


@app.command("releases")
def list_releases(out: Out = OUTPUT) -> None:
    """List the releases."""
    from warehouse import releases

    releases.find(out)  # says so if there is none
    rows = [_listed(release) for release in releases.releases(out)]
    headings = [tr("Release"), tr("Created"), tr_in("of the program", "Version"), tr("Input files")]
    console.table(headings, rows, numeric=[False, False, False, True])


def _listed(release: "Release") -> list[str]:
    manifest = release.manifest
    input_count = len(manifest.get("inputs", ()))
    return [release.name, manifest.get("created", "?"), manifest.get("product_version", "?"), str(input_count)]


@app.command()
def verify(
    release: ReleaseName = None,
    out: Out = OUTPUT,
    rebuild: Annotated[bool, typer.Option("--rebuild", help="Also recompute it from its raw inputs.")] = False,
) -> None:
    """Check a release's files and raw inputs against its manifest, and their copy at the top of the output folder."""
    from warehouse import database, releases, shown, top_level

    found = releases.find(out, release)
    problems = found.damage(with_inputs=True)
    if rebuild and not problems:
        problems = _rebuilt_differences(found)
    if problems:
        problems.insert(0, as_str(tr("{release} fails verification:", release=found.name)))
    at_the_top = shown.release(out)
    if at_the_top and (release is None or at_the_top.folder.resolve() == found.folder.resolve()):
        problems += _top_level_problems(out, at_the_top)
    if problems:
        raise OutputError(join(problems, "\n"))
    verdict = tr("{release} is whole, and its inputs give the same tables.") if rebuild else tr("{release} is whole.")
    console.say(fill(verdict, release=found.name))
    if top_level.digest(out / database.FILE) == top_level._LOCKED:
        console.say(tr("{path} is open in another program, and was not checked.", path=out / database.FILE))
    if at_the_top and at_the_top.name != found.name:
        console.say(tr("The top of {out} shows {release}.", out=out, release=at_the_top.name))


def _rebuilt_differences(release: "Release") -> list[str]:
    from assets import _step
    from pipeline.commands.rebuild import differences

    with console.bars(len(_step.FUNCTIONS)) as bars:
        return differences(release, bars)


def _top_level_problems(out: Path, release: "Release") -> list[str]:
    from warehouse import shown

    damage = shown.damage(out, release)
    if not damage:
        return []
    advice = tr(
        "Close what has them open. `enteric restore {number}` then mends them, and keeps your changes.",
        number=release.number,
    )
    opening = tr("The files at the top of {out} are not those of {release}:", out=out, release=release.name)
    return [as_str(opening), *damage, as_str(advice)]


@app.command()
def restore(release: Annotated[str, typer.Argument(help="A release's name or number.")], out: Out = OUTPUT) -> None:
    """Put an earlier release at the top of the output folder, until the next run."""
    from warehouse import disk, releases, top_level

    found = releases.find(out, release)
    if problems := found.damage():
        opening = tr("{release} is damaged and was not restored:", release=found.name)
        raise OutputError(join([opening, *problems], "\n"))
    with disk.locked(out):
        for warning in top_level.show(out, found):
            console.warn(warning)
    console.say(tr("{out} now shows {release}.", out=out, release=found.name))
