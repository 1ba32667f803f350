"""What is ours, what is skipped, and what is said of it."""

from helpers import METRO, compute, export, refusal, write


def test_every_problem_of_every_file_is_reported_at_once(tmp_path):
    export(tmp_path / "a.csv", 2020, {METRO: {1: "x", 2: -4}})
    export(tmp_path / "b.csv", 2021, {METRO: {99: 1}, ("METRO", "NR53", "99"): {1: 1}})
    lines = refusal(compute, tmp_path).splitlines()
    assert [line.split(":")[0].split(", column")[0] for line in lines] == [
        f"{n}.csv, line {i}" for n in "ab" for i in (2, 3)
    ]


def test_strangers_in_the_folder_are_skipped_with_a_word(tmp_path, bundled):
    write(tmp_path / "shopping.txt", "eggs,milk", "1,2")
    write(tmp_path / "~$open.xlsx", "lock")
    write(tmp_path / "yearbook.pdf", "%PDF-1.7")
    result = compute(tmp_path)
    assert result.emissions.equals(bundled.emissions)
    assert [(f.severity, f.message_en.split(":")[0]) for f in result.findings if f.topic == "reading"] == [
        ("warning", "shopping.txt"),
        ("notice", "yearbook.pdf"),
    ]
    assert "no known header" in refusal(compute, tmp_path / "shopping.txt")
