"""The last step of a refresh, which fails a scheduled run that published less than it should have."""

from pathlib import Path

import dagster as dg

from assets import new_year
from assets._io_manager import stored
from assets._step import EXIT_STATUS, IN_FRENCH, step
from assets.resources import RunSettings
from assets.results import Published, Stage
from schemas._messages import Text, join
from schemas._phrases import message_of
from schemas.findings import Finding, printable

TROUBLES = "troubles"  # in the failure's metadata: DOWNLOAD, STALL or both, with a space between
DOWNLOAD, STALL = "downloads", new_year.TOPIC


@dg.asset(group_name="publication", deps=["warehouse", "workbooks", "report"], **stored())
@step
def outcome(settings: RunSettings, downloads: Stage, release: Published) -> Stage:
    """Once all is published, it fails a scheduled refresh whose download failed, or that brought nothing new."""
    out = Path(settings.out)
    found = troubles(out, settings.expect_new_year, [*downloads.findings, *release.findings])
    if settings.expect_new_year and DOWNLOAD not in found:  # a retry is held to the same measure
        new_year._move_the_measure(out, release.all)
    if settings.is_scheduled and found:
        english, french = map(printable, join(found.values(), "\n"))
        dg.get_dagster_logger().error(english)
        raise dg.Failure(english, {EXIT_STATUS: 1, IN_FRENCH: french, TROUBLES: " ".join(found)}, allow_retries=False)
    return Stage()


def troubles(out: Path, expected_a_new_year: bool, findings: list[Finding]) -> dict[str, Text]:
    """What went wrong in a run that published, by kind."""
    kinds = [DOWNLOAD, STALL] if expected_a_new_year and new_year._is_stalled(out) else [DOWNLOAD]
    messages = {kind: [message_of(finding) for finding in findings if finding.topic == kind] for kind in kinds}
    return {kind: join(found, "\n") for kind, found in messages.items() if found}
