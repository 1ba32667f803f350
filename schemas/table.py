"""How a table is declared. Validation, SQL, Excel headings and the data dictionary derive from it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.errors import SchemaErrors

from schemas import totals
from schemas._messages import as_str, tr
from schemas.findings import Text

Kind = Literal["text", "int", "float", "bool"]
Rule = Callable[[Any], Any]  # from values to whether each is valid
_DTYPES = {"text": "str", "int": "Int64", "float": "float64", "bool": "bool"}
_PANDERAS_CHECKS = {
    "not_nullable": as_str(tr("a value")),
    "multiple_fields_uniqueness": as_str(tr("no other row with this key")),
}
_SQL_TYPES = {"text": "VARCHAR", "int": "INTEGER", "float": "DOUBLE", "bool": "BOOLEAN"}


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    description: str
    heading: Text | None = None
    unit: str = ""
    decimals: int = 0
    nullable: bool = False
    minimum: float | None = None
    maximum: float | None = None
    choices: Mapping[str, Text] = field(default_factory=dict)

    @property
    def sql_type(self) -> str:
        return _SQL_TYPES[self.kind]

    @property
    def dtype(self) -> str:
        return "int64" if self.kind == "int" and not self.nullable else _DTYPES[self.kind]

    @property
    def comment(self) -> str:
        unit = f" Unit: {self.unit}." if self.unit else ""
        choices = f" One of: {', '.join(self.choices)}." if self.choices else ""
        return self.description + unit + choices

    def but(self, **changes: Any) -> "Column":
        return replace(self, **changes)

    def optional(self) -> "Column":
        return self.but(nullable=True)

    def to_pandera(self) -> pa.Column:
        checks = [pa.Check(rule, error=expected) for expected, rule in self.rules().items()]
        return pa.Column(checks=checks, nullable=self.nullable, description=self.comment)

    def rules(self) -> dict[str, Rule]:
        """What a value must be, in words, and the function that tells which values are."""
        rules: dict[str, Rule] = {}
        if self.kind == "float":
            rules[as_str(tr("a finite number"))] = np.isfinite
        if self.minimum is not None:
            rules[as_str(tr("at least {low:g}", low=self.minimum))] = lambda values: values >= self.minimum
        if self.maximum is not None:
            rules[as_str(tr("at most {high:g}", high=self.maximum))] = lambda values: values <= self.maximum
        if self.choices:
            rules[as_str(tr("one of {names}", names=", ".join(self.choices)))] = lambda values: values.isin(
                list(self.choices)
            )
        return rules

    def accepts(self, values: pd.Series) -> bool:
        if values.hasnans and not self.nullable:
            return False
        present = values.array[values.notna().to_numpy()] if values.hasnans else values.array
        return all(rule(present).all() for rule in self.rules().values())


def _heading(en: Text | str, fr: str) -> Text | None:
    """We give a heading as one message of the catalogue. A program may give its English and its French instead."""
    if isinstance(en, Text):
        return en
    return Text(en, fr) if en else None


def text(name: str, description: str, en: Text | str = "", fr: str = "", **options: Any) -> Column:
    return Column(name, "text", description, _heading(en, fr), **options)


def integer(name: str, description: str, en: Text | str = "", fr: str = "", **options: Any) -> Column:
    return Column(name, "int", description, _heading(en, fr), **options)


def flag(name: str, description: str, en: Text | str = "", fr: str = "") -> Column:
    return Column(name, "bool", description, _heading(en, fr))


def number(name: str, unit: str, description: str, en: Text | str = "", fr: str = "", **options: Any) -> Column:
    return Column(name, "float", description, _heading(en, fr), unit, **options)


def amount(name: str, unit: str, description: str, en: Text | str = "", fr: str = "", **options: Any) -> Column:
    """A number that cannot be negative."""
    return number(name, unit, description, en, fr, **{"minimum": 0, **options})


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    description: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]
    may_be_empty: bool = False

    def __getitem__(self, name: str) -> Column:
        return self.columns[self.names.index(name)]

    @cached_property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    @cached_property
    def schema(self) -> pa.DataFrameSchema:
        filled = pa.Check(lambda frame: len(frame) > 0, error="at least one row")
        return pa.DataFrameSchema(
            {column.name: column.to_pandera() for column in self.columns},
            checks=[] if self.may_be_empty else [filled],
            unique=list(self.key) or None,
            name=self.name,
            description=self.description,
        )

    @cached_property
    def _screen(self) -> pa.DataFrameSchema:
        """The rules of `schema` as one check. It cannot say what is wrong, but it is quicker."""

        def is_valid(frame: pd.DataFrame) -> bool:
            return len(frame) > 0 and all(column.accepts(frame[column.name]) for column in self.columns)

        return pa.DataFrameSchema(checks=pa.Check(is_valid, ignore_na=False), unique=list(self.key) or None)

    def cast(self, frame: pd.DataFrame) -> pd.DataFrame:
        """The declared columns with their types. A cast that would change a value is refused."""
        if self._is_cast(frame):
            return frame[self.names]
        if len(frame) == 0:
            return self.empty()
        if "in_total" in self.names and "in_total" not in frame:  # as in the frames of releases before 1.2
            frame = frame.assign(in_total=totals._in_total(frame))
        if "is_status" in self.names and "is_status" not in frame:
            frame = frame.assign(is_status=False)
        columns = {}
        for column in self.columns:
            absent = column.nullable and column.name not in frame
            values = pd.Series(None, frame.index, object) if absent else frame[column.name]
            if column.kind == "int" and values.dtype != "int64":
                values = values.astype("Int64")  # unlike int64, it refuses 1.7
            if column.kind == "bool" and values.isna().any():
                raise ValueError(f"{self.name}.{column.name}: a missing value is neither true nor false")
            columns[column.name] = values if values.dtype == column.dtype else values.astype(column.dtype)
        return pd.DataFrame(columns)

    def _is_cast(self, frame: pd.DataFrame) -> bool:
        types = dict(zip(frame.columns, frame.dtypes, strict=True))
        return all(column.name in types and types[column.name] == column.dtype for column in self.columns)

    def failures(self, frame: pd.DataFrame) -> pd.DataFrame:
        """Every failure at once, with the columns `index`, `column`, `failure_case` and `check`."""
        try:
            if len(frame) or not self.may_be_empty:
                self.schema.validate(frame, lazy=True, inplace=True)
        except SchemaErrors as errors:
            names = {rule: rule for column in self.columns for rule in column.rules()} | _PANDERAS_CHECKS
            checks = [names.get(check, check) for check in errors.failure_cases["check"]]
            return errors.failure_cases.assign(check=pd.Series(checks, errors.failure_cases.index, object))
        return pd.DataFrame(columns=["index", "column", "failure_case", "check"])

    def validate(self, frame: pd.DataFrame) -> pd.DataFrame:
        """For frames that we computed, where a failure is our fault and not the user's."""
        frame = self.cast(frame).reset_index(drop=True)
        if self.may_be_empty and len(frame) == 0:
            return frame
        try:
            return self._screen.validate(frame, lazy=True, inplace=True)
        except SchemaErrors:
            raise ValueError(f"{self.name} breaks its schema:\n{self.failures(frame).to_string(max_rows=40)}") from None

    def empty(self) -> pd.DataFrame:
        return self._no_rows.copy()

    @cached_property
    def _no_rows(self) -> pd.DataFrame:
        return pd.DataFrame({column.name: pd.array([], column.dtype) for column in self.columns})

    def stack(self, frames: Iterable[pd.DataFrame]) -> pd.DataFrame:
        filled = [frame for frame in frames if len(frame)]
        return self.cast(pd.concat(filled, ignore_index=True)) if filled else self.empty()


def table(name: str, description: str, key: str, *columns: Column, may_be_empty: bool = False) -> Table:
    return Table(name, description, tuple(key.split()), columns, may_be_empty)


Tables = dict[str, pd.DataFrame]
