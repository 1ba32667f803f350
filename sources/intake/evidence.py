"""What shows that a sheet with everyday headings, such as `category` and a few years, is one of ours."""

import re
from dataclasses import replace

from sources.sheets import forms, items
from sources.tabular.rows import Row
from sources.tabular.table import Header, Layout
from sources.tabular.words import fold


def with_evidence(layout: Layout) -> Layout:
    """The same layout, known by the animals in its rows if they are what it is about."""
    is_about_animals = not {"category", "category_id"}.isdisjoint(layout.required)
    return replace(layout, evidence=_names_our_animals) if is_about_animals else layout


def _names_our_animals(header: Header, rows: list[Row]) -> bool:
    """True if a row names one of our animals, or if every row is the equines' `total`.

    A number proves nothing, though it may be an item's code, and neither does a total below other rows.
    """
    categories = header.column("category", rows)
    cells = categories or {cell.strip() for row in rows for cell in row}
    names = {cell for cell in cells if re.search("[a-z]", cell, re.IGNORECASE)}
    totals = {name for name in names if fold(name) in ("total", "ensemble")}
    if categories and categories == totals:
        return True
    return any(items.item(name) or forms.category_names().get(name) for name in names - totals)
