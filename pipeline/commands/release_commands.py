"""Commands on releases. Heavy imports wait until a command needs them."""

import sys
from typing import Annotated

import typer

from pipeline.commands.options import OUTPUT, AsCsv, Out, ReleaseName
from pipeline.terminal import console
from schemas.findings import OutputError

app = typer.Typer()
DIFF_ROWS = 60


@app.command()
def diff(old: ReleaseName = None, new: ReleaseName = None, out: Out = OUTPUT, as_csv: AsCsv = False) -> None:
    """Compare two releases, by default the latest with the one before."""
    from methods.analysis import recalculation
    from pipeline.terminal.summary import diff_summary
    from schemas.inventory import RECALCULATIONS
    from warehouse import database, export, releases

    later = releases.find(out, new)
    before = [release for release in releases.releases(out) if release.number < later.number]
    if old is None and not before:
        console.say(f"{later.name} is the only release: there is nothing to compare it with.")
        return
    earlier = releases.find(out, old) if old else before[-1]
    both = (database.read(release.warehouse, recalculation.NEEDS) for release in (earlier, later))
    rows = RECALCULATIONS.validate(recalculation.recalculations(*both))
    if as_csv:
        export.inert(rows).to_csv(sys.stdout, index=False, lineterminator="\n")
        return
    console.say(f"From {earlier.name} to {later.name}: {len(rows) or 'no'} figures changed.", "bold")
    if len(rows):
        diff_summary(rows, DIFF_ROWS)


@app.command("releases")
def list_releases(out: Out = OUTPUT) -> None:
    """List the releases."""
    from warehouse import releases

    releases.find(out)
    rows = [
        [
            r.name,
            r.manifest.get("created", "?"),
            r.manifest.get("product_version", "?"),
            str(len(r.manifest.get("inputs", ()))),
        ]
        for r in releases.releases(out)
    ]
    console.table(["Release", "Created", "Version", "Input files"], rows, [False, False, False, True])


@app.command()
def verify(
    release: ReleaseName = None,
    out: Out = OUTPUT,
    rebuild: Annotated[bool, typer.Option("--rebuild", help="Also recompute it from its raw inputs.")] = False,
) -> None:
    """Check a release's files and raw inputs against its manifest."""
    from warehouse import releases

    found = releases.find(out, release)
    problems = found.damage(with_inputs=True)
    if rebuild and not problems:
        from pipeline import job
        from pipeline.commands.rebuild import differences

        with console.bars(len(job.ASSETS)) as bars:
            problems = differences(found, bars)
    if problems:
        raise OutputError("\n".join([f"{found.name} fails verification:", *problems]))
    console.say(f"{found.name} is whole" + (", and its inputs give the same tables." if rebuild else "."))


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
