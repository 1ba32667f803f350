"""Finding and naming the input files."""

from helpers import write

from sources.intake.discovery import find_files


def test_files_of_the_same_name_are_told_apart(tmp_path):
    paths = [write(tmp_path / folder / "a.csv", "x") for folder in ("old", "new")]
    assert [file.name for file in find_files([*paths, paths[0].parent])] == ["new/a.csv", "old/a.csv"]
