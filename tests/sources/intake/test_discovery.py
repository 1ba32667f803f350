"""Finding and naming the input files."""

from helpers import write

from sources.intake.discovery import find_files


def test_files_of_the_same_name_are_told_apart(tmp_path):
    paths = [write(tmp_path / folder / "a.csv", "x") for folder in ("old", "new")]
    assert [file.name for file in find_files([*paths, paths[0].parent])] == ["new/a.csv", "old/a.csv"]


def test_the_inputs_kept_in_an_old_output_folder_do_not_come_back(tmp_path):
    for name in ("a.csv", "last year/manifest.json", "last year/inventory.duckdb", "last year/raw/0f32"):
        write(tmp_path / name, "x")
    assert [file.name for file in find_files([tmp_path])] == ["a.csv"]
