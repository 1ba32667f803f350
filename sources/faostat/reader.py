"""FAOSTAT's stocks, milk and enteric emissions, in any of its layouts and languages."""

import re

import pandas as pd

from schemas import codes
from sources.faostat import identifiers as fao
from sources.reading import Reading, where
from sources.tabular.cells import code, decode
from sources.tabular.table import Layout, TextTable
from sources.tabular.words import Vocabulary, fold

COW_MILK = 882
PROJECTED_YEARS = (2030, 2050)
MISSING_FLAGS = {"M": "not_applicable", "O": "not_available", "L": "not_available", "Q": "secret"}


def _coded(names: str, *systems: str) -> list[str]:
    return [f"{name} {system}".strip() for name in names.split("|") for system in systems]


_AREA_CODE = "Area Code|Country Code|Code zone|Code pays|Código del área|Código de área|Código área|Código del país"
_ITEM_CODE = "Item Code|Code Produit|Código del producto|Código de producto|Código producto"
_HEADINGS = Vocabulary(
    {
        "domain_code": "Domain Code|Code Domaine|Código del ámbito|Código ámbito",
        "domain": "Domain",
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
_AREA_COLUMNS = ("area_fao", "area_m49", "area_any", "area_iso", "area_iso2", "area_name")
_ITEM_COLUMNS = ("item_fao", "item_any", "item_cpc", "item_name")
_LIST_HEADINGS = Vocabulary({"list": "Flags|Description|Country Group|Country Group Code"})


def _field(heading: str) -> str | None:
    match = re.fullmatch(r"y ?((?:19|20)\d\d)(f?)", fold(heading))
    return f"{'flag' if match[2] else 'value'}:{match[1]}" if match else _HEADINGS.get(heading)


def _list_field(heading: str) -> str | None:
    known = _LIST_HEADINGS.get(heading) or _HEADINGS.get(heading) not in (None, "value", "year", "year_code", "unit")
    return f"code:{fold(heading)}" if known else None


LAYOUT = Layout(
    "FAOSTAT's tables", _field, ("element_code or element", "value", " or ".join(_AREA_COLUMNS + _ITEM_COLUMNS))
)
CODE_LIST = Layout("a FAOSTAT code list", _list_field, ("code",), closed=True)


def skip_code_list(table: TextTable, reading: Reading) -> None:
    reading.notice(f"{where(table)}: skipped; it is one of FAOSTAT's code lists")


def read(table: TextTable, reading: Reading) -> None:
    item_column = next((name for name in _ITEM_COLUMNS if name in table), None)
    area_column = next((name for name in _AREA_COLUMNS if name in table), None)

    def items(frame: pd.DataFrame) -> pd.Series:
        if item_column is None:
            return pd.Series(None, frame.index, object)
        return decode(frame[item_column], lambda cell: fao.item(cell, item_column.removeprefix("item_")))

    def wanted(frame: pd.DataFrame) -> pd.Series:
        measures = _elements(frame).map(fao.ELEMENTS)
        is_milk = measures.isin(["milk_animals", "milk_t"])
        unused = codes.fao_items().index[codes.fao_items()["role"].isin(["aggregate", "no_factor"])]
        found = items(frame)
        is_ours = measures.notna() & ((found == COW_MILK) | (~is_milk & ~found.isin(unused)))
        return is_ours | (found.notna() & _is_garbled(frame))

    frame = table.read(wanted, _hint(table, item_column))
    frame = _of_our_domains(frame, table, reading)
    if frame.empty:
        if "element_code" not in table and fold(table.heading("value")) in ("valeur", "valor"):
            raise table.header_error("no element codes", "codes, or English names: export again with codes")
        reading.notice(f"{where(table)}: FAOSTAT table skipped; it has no livestock figure that we use")
        return
    if area_column is None or item_column is None:
        raise table.header_error("no area or no item column", "both, as codes or English names")

    frame = frame.assign(item=items(frame), element=_elements(frame))
    table.reject(frame, _is_garbled(frame), "element_code", "an element's code")
    table.reject(frame, frame["item"].isna(), item_column, "an animal of FAOSTAT's list")
    if "year" not in table and "year_code" in table:
        table.columns["year"], frame["year"] = table.columns["year_code"], frame["year_code"]
    frame = _countries(frame, table, reading, area_column)
    table.raise_problems()
    frame = table.by_year(frame.assign(dataset=_datasets(frame)), "value")
    reading.add_figures(table, _figures(frame, table))


def _hint(table: TextTable, item_column: str | None) -> list[str]:
    """Every wanted line has one of our elements; production is only wanted for cow's milk."""
    if "element_code" not in table:
        return []  # names can be spelt in too many ways
    milk = ["5510"] if item_column == "item_name" else [str(COW_MILK), code(codes.fao_items().at[COW_MILK, "cpc"])]
    return [element for element in fao.ELEMENTS if element != "5510"] + milk


def _elements(frame: pd.DataFrame) -> pd.Series:
    if "element_code" in frame:
        return decode(frame["element_code"], code)
    return decode(frame["element"], fao.ELEMENT_NAMES.get)


def _is_garbled(frame: pd.DataFrame) -> pd.Series:
    """A row whose element cannot be read might be one of ours, so it is refused rather than dropped."""
    return ~_elements(frame).str.isdecimal() if "element_code" in frame else pd.Series(False, frame.index)


def _of_our_domains(frame: pd.DataFrame, table: TextTable, reading: Reading) -> pd.DataFrame:
    """Drop other domains, and the rows that countries reported to the UNFCCC."""
    if domain := next((name for name in ("domain_code", "domain") if name in table), None):
        frame = frame.assign(dataset=decode(frame[domain], fao.DOMAINS.get))
        # Names of domains change and may be translated, so only a code rules a row out.
        frame = frame[frame["dataset"].notna() | (frame[domain] == "") | (domain == "domain")]
    if source := next((name for name in ("source_code", "source") if name in table), None):
        is_reported = frame[source].str.contains("3051|UNFCCC|CCNUCC|CMNUCC", case=False)
        if is_reported.any():
            reading.notice(f"{where(table)}: {is_reported.sum()} UNFCCC rows skipped; FAO's Tier 1 rows are kept")
        frame = frame[~is_reported]
    return frame


def _datasets(frame: pd.DataFrame) -> pd.Series:
    """Sheep are item 976 in both domains. A bulk file names no domain, but only GLE has these rows."""
    own_items = codes.fao_items().index[codes.fao_items()["role"] == "emissions"]
    is_gle = frame["item"].isin(own_items).any() or frame["element"].isin(["72254", "72314"]).any()
    guess = "GLE" if is_gle or "source_code" in frame else "QCL"
    return frame["dataset"].fillna(guess) if "dataset" in frame else pd.Series(guess, frame.index)


def _countries(frame: pd.DataFrame, table: TextTable, reading: Reading, column: str) -> pd.DataFrame:
    keys = frame[column] + "\n" + (frame["area_name"] if "area_name" in table else "")
    pairs = {key: (key.partition("\n")[0], key.partition("\n")[2]) for key in keys.unique()}
    system = column.removeprefix("area_")
    if system == "any":
        system = fao.bare_area_system(list(pairs.values()))
    areas = {pair: fao.area(pair[0], system) for pair in pairs.values()}
    if not fao.settle_china(areas):
        raise table.header_error("CHN beside China's parts, without names", "names, to tell which China it is")
    for pair, number in areas.items():
        named = fao.area_names().get(pair[1]) if pair[1] else None
        if number is None or (named and codes.fao_areas()["predecessor"].get(number) == named):
            areas[pair] = named  # Palestine has no ISO2 code here; both Sudans have the same
    if codes.CHINA_MAINLAND in areas.values():
        areas |= {pair: fao.AGGREGATE for pair, number in areas.items() if number == codes.CHINA_AGGREGATE}

    table.reject(frame, frame[column] == "", column, "a country")
    if unknown := sorted(" ".join(dict.fromkeys(pair)).strip() for pair, number in areas.items() if number is None):
        names = ", ".join(unknown[:10]) + (", ..." if len(unknown) > 10 else "")
        if len(unknown) == len(areas):
            table.reject(frame.head(1), frame["row"].head(1) > 0, column, "a country's code or English name")
        reading.warn(
            f"{where(table)}: areas left out, as FAO's list does not have them: {names}",
            f"{table.file} : zones écartées, absentes de la liste de la FAO : {names}",
        )
    numbers = decode(keys, lambda key: areas[pairs[key]])
    if aggregates := int((numbers == fao.AGGREGATE).sum()):
        reading.notice(f"{where(table)}: {aggregates} rows of aggregates skipped, such as World or China")
    return frame.assign(area_code=decode(numbers.fillna(0), str))[numbers.notna() & (numbers != fao.AGGREGATE)]


def _figures(frame: pd.DataFrame, table: TextTable) -> pd.DataFrame:
    flags = frame["flag"] if "flag" in frame else pd.Series("", frame.index, "str")
    if "value" not in table:  # the empty cells of a wide table are years that the series does not have
        frame = frame[(frame["value"] != "") | (flags != "")]
        flags = flags[frame.index]
    measures = frame["element"].map(fao.ELEMENTS)
    scales = pd.Series(1.0, frame.index).mask(frame["element"] == "5112", 1000.0)
    units = frame["unit"] if "unit" in frame else pd.Series("", frame.index, "str")
    for measure, stated in units[units != ""].groupby(measures):
        scales[stated.index] = decode(stated, fao.UNITS[measure].get).astype(float)
    table.reject(frame, scales.isna(), "unit", "a unit that FAOSTAT uses for this element")

    whole = measures.isin(["headcount", "milk_animals"]) & (scales == 1)
    values, reasons, _ = table.numbers(frame, "value", whole)
    table.reject(frame, values < 0, "value", "a figure of zero or more")
    is_blank = values.isna() | (values == 0)
    if "unit" in frame and (units != "").any():
        reasons = reasons.mask(is_blank & (units == ""), "not_available")
    flagged = decode(flags, lambda flag: MISSING_FLAGS.get(flag.upper()))
    reasons = reasons.mask(is_blank & flagged.notna(), flagged)

    years = set(frame["year"].unique())
    is_projection = frame["year"].isin([year for year in PROJECTED_YEARS if year - 1 not in years])
    status = pd.Series(None, frame.index, object).mask(flags == "P", "provisional").mask(is_projection, "projection")
    return frame.assign(
        publisher="faostat",
        area_level="country",
        item_code=decode(frame["item"], str),
        measure=measures,
        value=values.where(reasons.isna()) * scales,
        missing_reason=reasons,
        flag=flags.where(flags != ""),
        status=status,
        edition=f"0 {max(frame.loc[~is_projection, 'year'].unique(), default=0):04}",
    )
