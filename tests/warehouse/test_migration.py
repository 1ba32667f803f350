import pandas as pd

from schemas.table import amount, flag, integer, table
from warehouse.migration import upgraded

HERDS = table(
    "herds", "One herd.", "year", integer("year", ""), amount("milk", "kg", "", nullable=True), flag("is_typed", "")
)


def test_a_column_that_the_format_lacked_is_missing_and_not_zero():
    (row,) = upgraded(HERDS, pd.DataFrame({"year": [2007]})).itertuples()
    assert (row.year, pd.isna(row.milk), row.is_typed) == (2007, True, False)


def test_a_table_that_the_format_lacked_has_its_columns_and_no_rows():
    rows = upgraded(HERDS, None)
    assert (list(rows), len(rows)) == (["year", "milk", "is_typed"], 0)
