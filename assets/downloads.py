"""Publishers' sites to files."""

from pathlib import Path

import dagster as dg

from assets._checks import checks_of
from assets._io_manager import stored
from assets._step import step
from assets.resources import Reporter, RunSettings
from assets.results import Stage
from schemas._messages import as_text
from schemas.wording import warning
from sources.download import ledger


@dg.asset(group_name="inputs", **stored())
@step
def downloads(settings: RunSettings, reporter: Reporter) -> Stage:
    """Publishers' files, fetched where that is switched on. After a failure the run goes on with those at hand."""
    result = _fetch(settings, reporter) if settings.download else Stage(extras={"not_checked": ["downloads"]})
    at_hand = ledger.records(settings.download_folder)
    result.extras["identity"] = {name: record.get("sha256") for name, record in at_hand.items()}
    return result


_checks = checks_of(downloads, downloads="Every download that was asked for succeeded.")


def _fetch(settings: RunSettings, reporter: Reporter) -> Stage:
    from sources.download.downloader import Downloader, DownloadError  # most runs need no HTTP client

    downloader = Downloader(
        settings.download_folder,
        reporter.file,
        ca_file=Path(settings.ca_file) if settings.ca_file else None,
        on_pause=lambda why: reporter.file(why, 0),
    )
    urls = {"agreste": settings.agreste_url, "faostat": settings.faostat_url}
    findings, fetched = [], []
    for source in settings.download:
        try:
            fetched += downloader.fetch(source, urls[source])
        except DownloadError as error:
            fetched += error.fetched
            findings.append(warning("downloads", as_text(error)))
    return Stage(findings=findings, extras={"metadata": {"new files": sum(file.is_new for file in fetched)}})
