"""The terminal. Nothing that passes through here is read as markup or as a control code."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskID, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.table import Table

from schemas._language import language
from schemas._messages import Words, as_text, tr
from schemas.findings import printable

out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True)


def say(text: Words = "", style: str | None = None, to: Console = out) -> None:
    to.print(_shown(text), style=style, soft_wrap=True)


def warn(text: Words, to: Console = out) -> None:
    say(tr("Warning: {message}", message=text), "yellow", to)


def _shown(words: Words) -> str:
    return printable(as_text(words).to(language()))


def table(headings: Sequence[Words], rows: Iterable[Sequence[Words]], numeric: Sequence[bool]) -> None:
    """At its natural width: squeezed into the terminal, numbers would be cut in two."""
    drawn = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for heading, is_numeric in zip(headings, numeric, strict=True):
        drawn.add_column(_shown(heading), justify="right" if is_numeric else "left", overflow="fold")
    for row in rows:
        drawn.add_row(*map(_shown, row))
    Console(markup=False, highlight=False, emoji=False, width=10_000).print(drawn)


class Bars:
    """A bar for the steps and one for the current file. Without a terminal, one line a step."""

    def __init__(self, progress: Progress, steps: int) -> None:
        self._progress, self._steps, self._done = progress, steps, 0
        self._step: TaskID = progress.add_task(_shown(tr("Starting")), total=steps, visible=steps > 0)
        self._file: TaskID = progress.add_task("", total=1, visible=False)

    def wait(self) -> None:
        say(tr("Another run is using the output folder; waiting for it."), to=err)

    def step(self, name: str) -> None:
        self._progress.update(self._step, description=name.replace("_", " "), completed=self._done)
        self._progress.update(self._file, visible=False)
        self._done += 1
        if not err.is_terminal:
            say(f"[{self._done}/{self._steps}] {name}", to=err)

    def file(self, name: str, fraction: float) -> None:
        self._progress.update(self._file, description=_shown(name)[-40:], completed=fraction, visible=True)


@contextmanager
def bars(steps: int = 0, hidden: bool = False) -> Iterator[Bars]:
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    with Progress(*columns, console=err, transient=True, disable=hidden or not err.is_terminal) as progress:
        yield Bars(progress, steps)
