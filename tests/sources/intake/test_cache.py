"""The cache of parsed files."""

from helpers import faostat

from sources.intake import _files, collect
from sources.intake.discovery import find_files


def test_an_unchanged_file_is_parsed_once(tmp_path, monkeypatch):
    parsed, read = [], _files.read_file
    monkeypatch.setattr(_files, "read_file", lambda *args, **options: parsed.append(1) or read(*args, **options))

    def observations():
        return collect.collect(find_files([path]), tmp_path / "cache").tables["observations"]

    path = faostat(tmp_path / "a.csv", (68, 976, 5111, 2020, 1))
    assert observations().equals(observations())
    assert len(parsed) == 1
    faostat(path, (68, 976, 5111, 2020, 2))
    changed = observations()
    (entry,) = (tmp_path / "cache").iterdir()
    entry.write_bytes(b"torn")
    assert observations().equals(changed)
    assert len(parsed) == 3
