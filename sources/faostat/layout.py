"""The headings of FAOSTAT's tables, in English, French and Spanish."""

import re
from collections.abc import Container

from schemas._messages import as_str, tr
from sources.faostat import identifiers as fao
from sources.tabular.cells import code
from sources.tabular.header import Header, Layout
from sources.tabular.rows import Row
from sources.tabular.words import Vocabulary, fold


def _coded(names: str, *systems: str) -> list[str]:
    return [f"{name} {system}".strip() for name in names.split("|") for system in systems]


_AREA_CODE = "Area Code|Country Code|Code zone|Code pays|Código del área|Código de área|Código área|Código del país"
_ITEM_CODE = "Item Code|Code Produit|Código del producto|Código de producto|Código producto"
_HEADINGS = Vocabulary(
    {
        "domain_code": "Domain Code|Code Domaine|Código del ámbito|Código ámbito",
        "domain": "Domain|Domaine|Ámbito",
        "area_fao": _coded(_AREA_CODE, "FAO"),
        "area_m49": [*_coded(_AREA_CODE, "M49"), "M49 Code"],
        "area_iso": [*_coded(_AREA_CODE, "ISO3"), "ISO3 Code"],
        "area_iso2": [*_coded(_AREA_CODE, "ISO2"), "ISO2 Code"],
        "area_any": _AREA_CODE,
        "area_name": "Area|Country|Zone|Pays|Área|País",
        "item_fao": _coded(_ITEM_CODE, "FAO"),
        "item_any": _ITEM_CODE,
        "item_cpc": [*_coded(_ITEM_CODE, "CPC"), "CPC Code"],
        "item_name": "Item|Produit|Producto",
        "element_code": "Element Code|Code Élément|Código del elemento|Código de elemento|Código elemento",
        "element": "Element|Élément|Elemento",
        "year": "Year|Année|Año",
        "year_code": "Year Code|Code année|Código del año|Código año",
        "source_code": "Source Code|Code source|Código fuente|Código de la fuente",
        "source": "Source|Fuente",
        "unit": "Unit|Unité|Unidad",
        "value": "Value|Valeur|Valor",
        "flag": "Flag|Symbole|Símbolo",
    }
)
# The columns that can name an area or an item, the most reliable first.
AREA_COLUMNS = ("area_fao", "area_m49", "area_any", "area_iso", "area_iso2", "area_name")
ITEM_COLUMNS = ("item_fao", "item_any", "item_cpc", "item_name")
_EVERYDAY = {"area_name", "item_name", "element", "year", "unit", "value", "source"}
_LIST_HEADINGS = Vocabulary({"list": "Flags|Description|Country Group|Country Group Code"})


def _field(heading: str) -> str | None:
    yearly = re.fullmatch(r"[xy]? ?((?:19|20)\d\d)(f?)", fold(heading))
    if yearly is None:
        return _HEADINGS.get(heading)
    year, is_flag = yearly.groups()
    return f"flag:{year}" if is_flag else f"value:{year}"


def _list_field(heading: str) -> str | None:
    known = _LIST_HEADINGS.get(heading) or _HEADINGS.get(heading) not in (None, "value", "year", "year_code", "unit")
    return f"code:{fold(heading)}" if known else None


def _has_rows_of_ours(header: Header, rows: list[Row]) -> bool:
    """By the domain's code if there is one; else by an animal, unless its domain or its element is another."""
    if domain_codes := header.column("domain_code", rows):
        return any(map(fao.DOMAINS.get, domain_codes))
    if header.lacks and header.has_foreign_column and _EVERYDAY.issuperset(filter(None, header.fields)):
        return False  # another model's table, which also has areas, items and values
    domains = header.column("domain", rows)
    elements = header.column("element_code", rows) or header.column("element", rows)
    items = [(cell, name.removeprefix("item_")) for name in ITEM_COLUMNS for cell in header.column(name, rows)]
    fits_by_domain = not domains or any(map(fao.DOMAINS.get, domains))
    fits_by_element = not elements or any(map(_is_our_element, elements))
    return fits_by_domain and fits_by_element and any(fao.item(cell, system) for cell, system in items)


def _is_our_element(cell: str) -> bool:
    return code(cell) in fao.ELEMENTS or fao.ELEMENT_NAMES.get(cell) is not None


_ELEMENT = "element_code or element"
_AREA_OR_ITEM = " or ".join(AREA_COLUMNS + ITEM_COLUMNS)
LAYOUT = Layout(
    as_str(tr("FAOSTAT's tables")),
    _field,
    required=(_ELEMENT, "value", _AREA_OR_ITEM),
    spellings=((_ELEMENT, "Element"), ("value", "Value"), (_AREA_OR_ITEM, "Item")),
    evidence=_has_rows_of_ours,
    publisher="faostat",
)
CODE_LIST = Layout("a FAOSTAT code list", _list_field, ("code",), closed=True)


def first_column(columns: Container[str], *choices: str) -> str | None:
    """The first of `choices` that a table or frame has; None if it has none."""
    return next((name for name in choices if name in columns), None)
