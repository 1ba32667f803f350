"""A number that knows where it came from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from schemas.inventory import QUALITY

Key = tuple[int, str]  # year and series


@dataclass(frozen=True)
class Figure:
    value: float
    source: str
    file: str
    method: str = "reported"
    formula: str | None = None
    place: str | None = None
    inputs: tuple[Key, ...] = ()
    flags: frozenset[str] = frozenset()

    def quality(self) -> dict[str, bool]:
        return {column.name: column.name in self.flags for column in QUALITY}

    def listed_inputs(self) -> str | None:
        return " ".join(f"{year}:{series}" for year, series in self.inputs) or None

    def provenance(self, prefix: str) -> dict[str, Any]:
        origin = {"source": self.source, "file": self.file, "rule": self.method, "formula": self.formula}
        return {f"{prefix}_{name}": text for name, text in origin.items()} | {
            f"{prefix}_inputs": self.listed_inputs(),
            **self.quality(),
        }


Figures = dict[Key, Figure]


def joined(names: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(part for name in names for part in name.split("; ")))


def derive(value: float, method: str, formula: str, known: Mapping[Key, Figure], keys: Iterable[Key]) -> Figure:
    """A figure computed from others. It inherits their flags, and gains one if its method is a gap filler."""
    inputs = tuple(keys)
    used = [known[key] for key in inputs]
    own = {f"is_{method}"} & {column.name for column in QUALITY}
    flags = frozenset(own.union(*(figure.flags for figure in used)))
    return Figure(value, used[0].source, joined(f.file for f in used), method, formula, None, inputs, flags)


def from_table(statistics: Any) -> Figures:
    """The `statistics` table, as figures."""
    return {
        (row.year, row.series): Figure(
            row.value, row.source, row.file, flags=frozenset(c.name for c in QUALITY if getattr(row, c.name))
        )
        for row in statistics.itertuples()
    }
