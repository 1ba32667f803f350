"""The example rows of the templates, read as a user's file is."""

from pathlib import Path

import pandas as pd

from schemas.forms import FORMS, SCENARIO_CHANGES
from sources.intake.recognise import read_file

FOLDER = Path(__file__).parents[1] / "templates"


def example_rows(form_name: str) -> pd.DataFrame:
    """The rows of one form in its template; none if that template has no made-up figures."""
    template_name = "scenario" if form_name == SCENARIO_CHANGES.name else form_name
    readings = [read_file(path, path.name) for path in FOLDER.glob(f"{template_name}.*")]
    return FORMS[form_name].stack(rows for reading in readings for rows in reading.forms.get(form_name, []))
