"""Commands on releases. Heavy imports wait until a command needs them."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pipeline.commands.options import OUTPUT, AsCsv, Out, ReleaseName
from pipeline.terminal import console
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
        console.say(f"{later.name} is the only release: there is nothing to compare it with.")
        return
    earlier = releases.find(out, old) if old else before[-1]
    previous, latest = (database.read(release.warehouse, recalculation.READS) for release in (earlier, later))
    rows = RECALCULATIONS.validate(recalculation.recalculations(previous, latest))

    stream = console.err if as_csv else console.out
    console.say(f"From {earlier.name} to {later.name}: {len(rows) or 'no'} figures changed.", "bold", stream)
    for line in changes.what_changed(earlier, later):
        console.say(line, to=stream)
    if as_csv:
        export.inert(rows).to_csv(sys.stdout, index=False, lineterminator="\n")
    elif len(rows):
        changes.diff_summary(rows, DIFF_ROWS)
    elif baseline := later.manifest.get("recalculated_against"):
        console.say(f"The last release whose figures differed is {baseline}: enteric diff {baseline} {later.name}")


@app.command("releases")
def list_releases(out: Out = OUTPUT) -> None:
    """List the releases."""
    from warehouse import releases

    releases.find(out)  # says so if there is none
    rows = [_listed(release) for release in releases.releases(out)]
    console.table(["Release", "Created", "Version", "Input files"], rows, numeric=[False, False, False, True])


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
    from warehouse import releases, shown

    found = releases.find(out, release)
    problems = found.damage(with_inputs=True)
    if rebuild and not problems:
        problems = _rebuilt_differences(found)
    if problems:
        problems.insert(0, f"{found.name} fails verification:")
    at_the_top = shown.release(out)
    if at_the_top and (release is None or at_the_top.folder.resolve() == found.folder.resolve()):
        problems += _top_level_problems(out, at_the_top)
    if problems:
        raise OutputError("\n".join(problems))
    console.say(f"{found.name} is whole" + (", and its inputs give the same tables." if rebuild else "."))
    if at_the_top and at_the_top.name != found.name:
        console.say(f"The top of {out} shows {at_the_top.name}.")


def _rebuilt_differences(release: "Release") -> list[str]:
    from pipeline import job
    from pipeline.commands.rebuild import differences

    with console.bars(len(job.ASSETS)) as bars:
        return differences(release, bars)


def _top_level_problems(out: Path, release: "Release") -> list[str]:
    from warehouse import shown

    damage = shown.damage(out, release)
    if not damage:
        return []
    advice = f"Close what has them open. `enteric restore {release.number}` then mends them, and keeps your changes."
    return [f"The files at the top of {out} are not those of {release.name}:", *damage, advice]


@app.command()
def restore(release: Annotated[str, typer.Argument(help="A release's name or number.")], out: Out = OUTPUT) -> None:
    """Put an earlier release at the top of the output folder, until the next run."""
    from warehouse import disk, releases, top_level

    found = releases.find(out, release)
    if problems := found.damage():
        raise OutputError("\n".join([f"{found.name} is damaged and was not restored:", *problems]))
    with disk.locked(out):
        for warning in top_level.show(out, found):
            console.warn(warning)
    console.say(f"{out} now shows {found.name}.")
