"""An analyst whose read-write connection stays open across a refresh. The analyst is a process of its own."""

import os
import shutil
import subprocess
import sys

import duckdb
import publisher
import pytest

from pipeline.commands import querying, release_commands
from schemas.findings import InputError, OutputError
from warehouse import shown

pytestmark = pytest.mark.skipif(os.name == "nt", reason="Windows refuses to replace an open file")

SESSION = """
import duckdb, sys
connection = duckdb.connect(sys.argv[1])
for statement in sys.stdin:
    connection.execute(statement)
    print("done", flush=True)
connection.close()
"""


class Analyst(subprocess.Popen):
    def __init__(self, out):
        command = [sys.executable, "-c", SESSION, out / "inventory.duckdb"]
        super().__init__(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.execute("SELECT 1")

    def execute(self, statement):
        print(statement, file=self.stdin, flush=True)
        assert self.stdout.readline() == "done\n"

    def end(self, how):
        self.kill() if how == "crash" else self.stdin.close()
        self.wait()


def texts(path, table="about"):
    with duckdb.connect(str(path), read_only=True) as connection:
        return [text for (text,) in connection.sql(f"FROM {table} ORDER BY 1").fetchall()]


def kept(out):
    return sorted(texts(path) for path in out.glob("kept/*/inventory.duckdb"))


@pytest.fixture
def out(tmp_path):
    publisher.publish(tmp_path, "old")
    return tmp_path


def test_no_one_reads_the_analysts_update_as_the_new_release(out, capsys):
    with Analyst(out) as analyst:
        (warning,) = publisher.publish(out, "new")
        analyst.execute("UPDATE about SET text = 'mine'")
        assert "close it, then connect again" in warning
        if tuple(map(int, duckdb.__version__.split(".")[:2])) >= (1, 5):
            assert texts(out / "inventory.duckdb") == ["new"]
        querying.query(out, "FROM about", as_csv=True)
        printed = capsys.readouterr()
        assert printed.out.split() == ["text", "new"]
        assert "is not as it was published" in printed.err
        assert [problem.partition(": ")[0] for problem in shown.damage(out, shown.release(out))] == [
            str(out / "inventory.duckdb.wal")
        ]
    assert (texts(out / "inventory.duckdb"), kept(out)) == (["new"], [["mine"]])
    assert shown.damage(out, shown.release(out)) == []


@pytest.mark.parametrize("how", ["close", "crash"])
@pytest.mark.parametrize("saves", [False, True], ids=["one log", "a checkpoint"])
def test_work_from_before_between_and_after_two_refreshes_is_kept(out, how, saves):
    with Analyst(out) as analyst:
        analyst.execute("CREATE TABLE notes AS SELECT 'a'")
        publisher.publish(out, "second")
        if saves:
            analyst.execute("CHECKPOINT")
        analyst.execute("INSERT INTO notes VALUES ('b')")
        assert publisher.publish(out, "third") == []
        analyst.execute("INSERT INTO notes VALUES ('c')")
        analyst.end(how)
    assert publisher.publish(out, "fourth") == []
    (place,) = out.glob("kept/*/inventory.duckdb")
    assert (texts(place), texts(place, "notes")) == (["old"], ["a", "b", "c"])
    assert texts(out / "inventory.duckdb") == ["fourth"]
    assert not (out / "inventory.duckdb").is_symlink()
    assert not [*out.glob("*.wal"), *out.glob(".apart/*"), *out.glob("kept/*/.*")]


def test_two_analysts_each_keep_their_own_work(out):
    with Analyst(out) as first:
        publisher.publish(out, "second")
        with Analyst(out) as second:
            publisher.publish(out, "third")
            first.execute("INSERT INTO about VALUES ('x')")
            second.execute("INSERT INTO about VALUES ('y')")
            first.end("crash")
            second.end("crash")
    publisher.publish(out, "third")
    assert (texts(out / "inventory.duckdb"), kept(out)) == (["third"], [["old", "x"], ["second", "y"]])


@pytest.mark.parametrize("kind", ["link", "symlink"])
def test_a_file_system_without_links_waits_for_the_analyst(out, monkeypatch, kind):
    def unsupported(*_, **__):
        raise OSError(95, "Operation not supported")

    monkeypatch.setattr(os, kind, unsupported)
    with Analyst(out) as analyst:
        with pytest.raises(OutputError, match=r"inventory\.duckdb cannot be replaced: close it"):
            publisher.publish(out, "new")
        analyst.execute("UPDATE about SET text = 'mine'")
    publisher.publish(out, "new")
    assert (texts(out / "inventory.duckdb"), kept(out)) == (["new"], [["mine"]])


def test_verify_finds_an_edit_at_the_top_and_restore_mends_it(out, capsys, monkeypatch):
    monkeypatch.setattr("warehouse.releases.Release.damage", lambda *_, **__: [])  # these releases list no inputs
    with Analyst(out) as analyst:
        analyst.execute("UPDATE about SET text = 'mine'")
    (out / "excel/old.xlsx").unlink()
    with pytest.raises(OutputError, match=r"(?s)old\.xlsx: missing.*inventory\.duckdb: changed.*enteric restore 1"):
        release_commands.verify(out=out)
    assert texts(querying.warehouse(out)) == ["old"]
    release_commands.restore("1", out)
    release_commands.verify(out=out)
    assert "is whole" in capsys.readouterr().out
    assert kept(out) == [["mine"]]


def test_a_warehouse_copied_out_alone_is_read_unless_it_has_a_log(out, tmp_path_factory):
    alone = tmp_path_factory.mktemp("alone")
    (alone / "inventory.duckdb").write_bytes((out / "inventory.duckdb").read_bytes())
    assert shown.warehouse(alone) == (alone / "inventory.duckdb", None)
    (alone / "inventory.duckdb.wal").touch()
    with pytest.raises(OutputError, match="is not as it was published"):
        shown.warehouse(alone)


def asked(out, sql, capsys):
    querying.query(out, sql, as_csv=True)
    printed = capsys.readouterr()
    return printed.out.split()[1:], " ".join(printed.err.split())


@pytest.mark.parametrize(
    ("addition", "sql"),
    [
        ("CREATE TABLE notes AS SELECT 'mine'", "FROM notes"),
        ("CREATE SCHEMA own; CREATE VIEW own.notes AS SELECT 'mine'", "FROM inventory.own.notes"),
        ("CREATE MACRO note() AS 'mine'", "SELECT note() AS note"),
        ("ALTER TABLE about ADD note TEXT DEFAULT 'mine'", "SELECT note FROM about"),
    ],
)
def test_query_finds_what_an_analyst_added_and_says_that_it_is_no_release(out, capsys, addition, sql):
    with duckdb.connect(str(out / "inventory.duckdb")) as analyst:
        analyst.execute(f"UPDATE about SET text = 'edited'; {addition}")
    rows, warning = asked(out, sql, capsys)
    assert rows == ["mine"]
    assert "not from a release" in warning
    assert asked(out, "SELECT text FROM about", capsys)[0] == ["old"]
    with pytest.raises(InputError, match="misspelt"):
        querying.query(out, "FROM misspelt", as_csv=True)


def test_query_never_replays_a_log_to_find_an_analysts_table(out):
    with Analyst(out) as analyst:
        publisher.publish(out, "new")
        analyst.execute("CREATE TABLE notes AS SELECT 'mine'")
        with pytest.raises(InputError, match="Close the program that writes to it"):
            querying.query(out, "FROM notes, about", as_csv=True)


def test_an_edited_copy_without_its_releases_is_read_with_a_warning(out, capsys):
    copy = shutil.copytree(out, out / "copy", ignore=shutil.ignore_patterns("releases", "copy"))
    assert asked(copy, "FROM about", capsys) == (["old"], "")
    with duckdb.connect(str(copy / "inventory.duckdb")) as analyst:
        analyst.execute("UPDATE about SET text = 'edited'")
    rows, warning = asked(copy, "FROM about", capsys)
    assert rows == ["edited"]
    assert "not from a release" in warning


@pytest.mark.parametrize("by_hand", [False, True])
def test_an_earlier_release_at_the_top_is_read_and_named(out, capsys, by_hand):
    first = shown.release(out)
    publisher.publish(out, "new")
    if by_hand:
        shutil.copyfile(first.warehouse, out / "inventory.duckdb")
    else:
        release_commands.restore("1", out)
        capsys.readouterr()
    rows, warning = asked(out, "FROM about", capsys)
    assert rows == ["old"]
    assert f"those of {first.name}" in warning
