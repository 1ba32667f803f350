"""Publishers' sites to files."""

from pathlib import Path

from assets.results import Run, Stage
from assets.stage import stage
from schemas.findings import Finding


@stage("inputs", checks={"downloads": "Every download that was asked for succeeded."})
def downloads(run: Run) -> Stage:
    """Publishers' files, fetched where that is switched on. After a failure the run goes on with those at hand."""
    return _fetch(run) if run.settings.download else Stage()


def _fetch(run: Run) -> Stage:
    from sources.download.downloader import Downloader, DownloadError  # most runs need no HTTP client

    settings = run.settings
    downloader = Downloader(
        settings.download_folder,
        run.reporter.file,
        ca_file=Path(settings.ca_file) if settings.ca_file else None,
        on_pause=lambda why: run.reporter.file(why, 0),
    )
    urls = {"agreste": settings.agreste_url, "faostat": settings.faostat_url}
    findings, fetched = [], []
    for source in settings.download:
        try:
            fetched += downloader.fetch(source, urls[source])
        except DownloadError as error:
            fetched += error.fetched
            findings.append(Finding("warning", "downloads", str(error)))
    return Stage(findings=findings, extras={"metadata": {"new files": sum(file.is_new for file in fetched)}})
