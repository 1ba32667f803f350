"""What the lines above the header of an SAA sheet say: its edition, and which years are provisional."""

import re

import pandas as pd

from sources.agreste import editions
from sources.tabular.words import fold

_PROVISIONAL = r"provisoire"
_SEMI_FINAL = r"semi d ?e?finiti"
_FINAL = r"d ?e?finiti"  # the accent may be garbled
_NOT_FINAL = f"{_PROVISIONAL}|{_SEMI_FINAL}"


def edition(titles: list[str], last_year: int) -> editions.Edition:
    """The sheet's edition. One that does not call itself provisional is final."""
    title = fold(" ".join(titles))
    if re.search(_PROVISIONAL, title):
        stage = editions.PROVISIONAL
    else:
        stage = editions.SEMI_FINAL if re.search(_SEMI_FINAL, title) else editions.FINAL
    return editions.Edition(last_year, stage, cut_off_date(titles) or "")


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
    says_either = re.search(f"{_PROVISIONAL}|{_FINAL}", title)
    status = pd.Series("final" if says_either else None, years.index, object)
    if not re.search(_NOT_FINAL, title):
        return status
    named = re.search(rf"nn ?e?es (20\d\d) (?:et 20\d\d )?(?:{_NOT_FINAL})", title)
    first_provisional = int(named[1]) if named else years.max()
    return status.mask(years >= first_provisional, "provisional")
