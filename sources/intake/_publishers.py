"""Each publisher's figures with their editions ranked, and the three publishers' as one table."""

import pandas as pd

from schemas.areas import LEVELS
from schemas.inputs import READINGS
from sources.agreste import editions
from sources.intake import local_editions, precedence
from sources.intake._files import Contents


def figures_of(publisher: str, contents: Contents) -> pd.DataFrame:
    """Every edition of one publisher's figures, the user's and the bundled, with the best marked `is_used`."""
    contents.refuse_problems_of(publisher)
    supplied = [frame for reading in contents.readings for frame in reading.figures]
    given = READINGS.stack(_published_by(publisher, frame) for frame in [*supplied, contents.bundled_national])
    distinct = precedence.without_repeats(editions.comparable(given))
    completed = precedence.with_larger_areas(distinct)
    return _ranked(completed, _published_by(publisher, contents.bundled_local))


def figures_among(observations: pd.DataFrame, publisher: str) -> pd.DataFrame:
    """The same table, taken back from the `observations`, where the compiler's own figures may outrank it."""
    figures = _published_by(publisher, observations[observations["own_rule"].isna()])
    is_bundled_local = _is_bundled_local(figures)
    return _ranked(figures[~is_bundled_local], figures[is_bundled_local])


def together(*of_each_publisher: pd.DataFrame) -> pd.DataFrame:
    """Numbered by publisher, with the bundled regions and départements last."""
    figures = pd.concat(of_each_publisher, ignore_index=True)
    in_order = figures.assign(is_last=_is_bundled_local(figures)).sort_values(["is_last", "publisher"], kind="stable")
    return in_order.drop(columns="is_last").assign(observation_id=range(1, len(figures) + 1)).reset_index(drop=True)


def _published_by(publisher: str, figures: pd.DataFrame) -> pd.DataFrame:
    return figures[figures["publisher"] == publisher]


def _is_bundled_local(figures: pd.DataFrame) -> pd.Series:
    return (figures["origin"] == "bundled") & figures["area_level"].isin(list(LEVELS))


def _ranked(figures: pd.DataFrame, bundled_local: pd.DataFrame) -> pd.DataFrame:
    return local_editions.with_bundled(precedence.ranked(figures), bundled_local)
