"""What a run would make of one file, were it the only input. For `enteric inspect`."""

import pandas as pd

from methods.factors import yearly
from methods.herd import bridge, corrections, statistics, typed
from methods.inventory import emissions
from methods.review import _slips, checks
from methods.scenarios import scenarios
from schemas._messages import as_text
from schemas._phrases import message_of
from schemas.findings import Finding, InputError
from schemas.forms import FORMS
from schemas.inputs import READINGS, is_national
from schemas.wording import warning
from sources import bundled
from sources.intake import precedence
from sources.reading import Reading


def findings(reading: Reading) -> list[Finding]:
    """The warnings on its figures. It raises what a run would, unless another file could mend that."""
    french = [rows[(rows["publisher"] != "faostat") & is_national(rows)] for rows in reading.figures]
    if not reading.forms and not any(map(len, french)):
        return []
    forms = {name: form.stack(reading.forms.get(name, [])) for name, form in FORMS.items()}
    published = precedence.ranked(READINGS.stack([bundled.figures(), *french]))
    if errors := [message_of(found) for found in checks.subtotals(published) if found.severity == "error"]:
        raise InputError(*errors)
    try:
        return _of_the_forms(published, forms) if reading.forms else []
    except typed._IncompleteError as error:
        return [warning("reading", as_text(problem)) for problem in error.problems]


def _of_the_forms(published: pd.DataFrame, forms: dict[str, pd.DataFrame]) -> list[Finding]:
    corrected = corrections.corrected(published, forms["headcounts"])
    completed = typed.with_typed_years(corrected.observations, forms["headcounts"])
    national = statistics.national_statistics(completed.observations)
    factors, _ = yearly.factors(national, forms["factors"], forms["calendar"])
    inventory = emissions.emissions(bridge.headcounts(national), factors)
    is_of_a_known_year = forms["scenarios"]["base_year"].fillna(0) <= inventory["year"].max()
    _, of_scenarios = scenarios(inventory, forms["scenarios"][is_of_a_known_year], forms["scenario_changes"])
    return _slips.findings(national, completed.rows, corrected.rows) + of_scenarios
