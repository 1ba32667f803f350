"""Publishers' sites to files."""

from assets.results import Run, Stage
from assets.stage import stage
from schemas.findings import Finding, OutputError
from sources.download import Downloader


@stage("inputs", checks={"downloads": "Every download that was asked for succeeded."})
def downloads(run: Run) -> Stage:
    """Publishers' files, fetched where that is switched on. After a failure the run goes on with those at hand."""
    settings, findings, fetched = run.settings, [], []
    for source in settings.download:
        try:
            url = getattr(settings, f"{source}_url")
            fetched += Downloader(settings.download_folder, run.reporter.file).fetch(source, url)
        except OutputError as error:
            findings.append(Finding("warning", "downloads", str(error)))
    return Stage(findings=findings, extras={"metadata": {"new files": sum(file.is_new for file in fetched)}})
