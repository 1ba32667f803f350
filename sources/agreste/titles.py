"""What the lines above the header of an SAA sheet say: the edition, the provisional years and the unit."""

import re

import pandas as pd

from sources.tabular.table import TextTable
from sources.tabular.words import fold

_UNIT_LABEL = re.compile(r"\bunit\S{0,3}s?\s*:", re.IGNORECASE)


def edition(table: TextTable, last_year: int) -> str:
    """The workbook's rank, by its cut-off date. Without one, it cannot be older than the end of its last year."""
    return f"1 {cut_off_date(table.titles) or last_year + 1}"


def cut_off_date(titles: list[str]) -> str | None:
    """The date of 'données arrêtées au 30/03/2026', as 2026-03-30; None if the titles hold no date."""
    stated = re.split(r"(?i)\barr\S+ (?:au|le)\b", " ".join(titles), maxsplit=1)[-1]  # other dates may come before
    if french := re.search(r"\b(\d\d?)[/.-](\d\d?)[/.-](20\d\d)\b", stated):
        day, month, year = map(int, french.groups())
        return f"{year}-{month:02}-{day:02}"
    iso = re.search(r"\b20\d\d-\d\d-\d\d\b", stated)
    return iso[0] if iso else None


def statuses(titles: list[str], years: pd.Series) -> pd.Series:
    """`provisional` or `final` for each of `years`; None throughout if the titles say neither."""
    title = fold(" ".join(titles))
    says_either = re.search("provisoire|d ?e?finiti", title)
    status = pd.Series("final" if says_either else None, years.index, object)
    if "provisoire" not in title:
        return status
    named = re.search(r"nn ?e?es (20\d\d) (?:et 20\d\d )?provisoire", title)
    first_provisional = int(named[1]) if named else years.max()
    return status.mask(years >= first_provisional, "provisional")


def scale(table: TextTable, dataset: str) -> int:
    """How many heads, or hectolitres of milk, one unit of the sheet is."""
    line = next(filter(_UNIT_LABEL.search, table.titles), None)
    if line is None:
        return 1
    unit = fold(_UNIT_LABEL.split(line)[1])
    spellings, name = (r"\bhl\b|hectolitre", "hectolitres") if dataset == "milk" else (r"\bt ?e?tes?\b|nombre", "head")
    if not re.search(spellings, unit) or re.search("million|centaine", unit):
        raise table.header_error(f"the unit {line!r} above the header", name)
    return 1000 if re.search(r"millier|\b1 ?000\b", unit) else 1
