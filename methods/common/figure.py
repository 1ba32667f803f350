"""A number that knows where it came from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from schemas._messages import Words, as_str, as_text, tr
from schemas.statistics import QUALITY

Key = tuple[int, str]  # year and series
FLAGS = [column.name for column in QUALITY]


@dataclass(frozen=True)
class Figure:
    """`inputs` are the figures from which it was computed, and `flags` the names of its quality flags.

    A `formula` that comes from `as_str` also has its French.
    """

    value: float
    source: str
    file: str
    method: str = "reported"
    formula: str | None = None
    place: str | None = None
    inputs: tuple[Key, ...] = ()
    flags: frozenset[str] = frozenset()

    def quality(self) -> dict[str, bool]:
        """Every quality flag, as true or false."""
        return {name: name in self.flags for name in FLAGS}

    def listed_inputs(self) -> str | None:
        """The inputs as the tables show them: '2024:saa_1 2007:saa_1'."""
        return _listed(self.inputs) or None

    def provenance(self, prefix: str) -> dict[str, Any]:
        """The columns that say where a `headcount` or an `ef` came from."""
        return {
            f"{prefix}_source": self.source,
            f"{prefix}_file": self.file,
            f"{prefix}_rule": self.method,
            f"{prefix}_formula": self.formula,
            f"{prefix}_formula_fr": self.formula and as_text(self.formula).fr,
            f"{prefix}_inputs": self.listed_inputs(),
            **self.quality(),
        }


Figures = dict[Key, Figure]


@lru_cache(maxsize=256)
def _listed(keys: tuple[Key, ...]) -> str:
    return " ".join(f"{year}:{series}" for year, series in keys)


def joined(names: Iterable[str]) -> str:
    """File names or places, each once, separated by semicolons."""
    parts = (part for name in names for part in name.split("; "))
    return "; ".join(dict.fromkeys(parts))


def derive(value: float, method: str, formula: Words, known: Mapping[Key, Figure], keys: Iterable[Key]) -> Figure:
    """A figure computed from others. It inherits their flags, and gains one if its method is a gap filler."""
    inputs = tuple(keys)
    used = [known[key] for key in inputs]
    flags = frozenset(flag for figure in used for flag in figure.flags)
    if f"is_{method}" in FLAGS:
        flags |= {f"is_{method}"}
    files = joined(figure.file for figure in used)
    return Figure(value, used[0].source, files, method, as_str(formula), inputs=inputs, flags=flags)


def carried_over(known: Mapping[Key, Figure], key: Key) -> Figure:
    """The figure at `key`, to stand for another year."""
    year, _ = key
    return derive(known[key].value, "carried_over", tr("held at its value of {year}", year=year), known, [key])


def from_table(statistics: Any) -> Figures:
    """The value, source, file, method and flags of each row of the `statistics` table."""
    flag_names = [name for name in FLAGS if name in statistics]
    names = ("year", "series", "value", "source", "file", "method", *flag_names)
    columns = [statistics[name].tolist() for name in names]
    figures = {}
    for year, series, value, source, file, method, *answers in zip(*columns, strict=True):
        flags = frozenset(name for name, is_set in zip(flag_names, answers, strict=True) if is_set)
        figures[year, series] = Figure(value, source, file, method, flags=flags)
    return figures
