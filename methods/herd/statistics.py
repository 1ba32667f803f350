"""One complete set of national figures for each year: Agreste, then FAOSTAT spliced to it, and ECUS."""

import pandas as pd

from methods import parameters
from methods.common.figure import Figure, Figures, derive
from methods.herd import equines
from methods.herd.splice import Release, releases, splice
from schemas import codes
from schemas.findings import Finding, InputError, spans

P = parameters.values("series")
DAIRY_HERDS = {"cow": "saa_1", "goat": "saa_28"}


def national(observations: pd.DataFrame) -> tuple[pd.DataFrame, list[Finding]]:
    is_national = (observations["publisher"] == "agreste") & (observations["area_level"] == "metropole")
    rows = observations[is_national & observations["is_used"] & (observations["dataset"] != "equines")]
    rows = rows[rows["year"] >= P["first_year"]]
    agreste = _agreste(rows)
    faostat = releases(observations)
    figures, findings = _livestock(agreste, rows, faostat)
    years = sorted({year for year, _ in figures})
    figures |= _yields(agreste, years, faostat) | equines.herd(observations, years)
    return _table(figures), findings + _coverage_findings(figures, years, observations)


def _agreste(rows: pd.DataFrame) -> Figures:
    """The latest year is provisional unless its file says that it is final."""
    latest = rows.loc[rows["dataset"] == "livestock", "year"].max()
    figures = {}
    for row in rows.dropna(subset="value").itertuples():
        name = f"saa_{row.item_code}" if row.dataset == "livestock" else f"{row.item_code}_milk_hl"
        provisional = row.status == "provisional" or (row.year >= latest and row.status != "final")
        flags = frozenset({"is_provisional"} if provisional else ())
        figures[row.year, name] = Figure(row.value, "agreste", row.file, place=row.place, flags=flags)
    return figures


def _livestock(agreste: Figures, rows: pd.DataFrame, faostat: list[Release]) -> tuple[Figures, list[Finding]]:
    """Every code that is not a subtotal. A year that Agreste starts must be complete."""
    leaves = codes.saa_codes()["faostat_series"].dropna()
    herd = rows[rows["dataset"] == "livestock"]
    candidates = set(herd["year"]) | {year for r in faostat for series in r.series.values() for year in series}
    figures: Figures = {}
    findings, problems = [], []
    for year in sorted(year for year in candidates if year >= P["first_year"]):
        found = {
            code: agreste.get((year, f"saa_{code}")) or splice(year, f"saa_{code}", agreste, series, faostat)
            for code, series in leaves.items()
        }
        lacking = [code for code, figure in found.items() if figure is None]
        own = herd[herd["year"] == year]
        if not lacking:
            figures |= {(year, f"saa_{code}"): figure for code, figure in found.items() if figure}
        elif len(own):
            problems += [_missing(own, code) for code in lacking]
        else:
            findings.append(
                Finding(
                    "warning",
                    "coverage",
                    f"FAOSTAT's {year} is left out: one release must give cattle, milk animals, sheep, goats and "
                    f"pigs for that year and for {P['splice_years']:g} years that Agreste covers.",
                    f"L'année {year} de FAOSTAT est écartée : elle est incomplète, ou le fichier est trop court "
                    "pour être raccordé à Agreste.",
                )
            )
    if problems:
        raise InputError(*problems)
    return figures, findings


def _missing(rows: pd.DataFrame, code: int) -> str:
    cell = rows[rows["item_code"] == str(code)]
    first = (cell if len(cell) else rows).iloc[0]
    place, found = (
        (f", {first['place']}", f"a missing cell ({first['missing_reason']})") if len(cell) else ("", "no row")
    )
    return (
        f"{first['file']}{place}: found {found} for code {code} ({codes.saa_codes().at[code, 'label_fr']}), "
        f"metropolitan France, {first['year']}; expected a headcount, as no other source has it"
    )


def _yields(agreste: Figures, years: list[int], faostat: list[Release]) -> Figures:
    figures: Figures = {}
    for animal, herd in DAIRY_HERDS.items():
        milk, name = f"{animal}_milk_hl", f"{animal}_yield_kg"
        measured: Figures = {}
        for year in (year for year in years if (year, milk) in agreste and (year, herd) in agreste):
            produced, heads = agreste[year, milk], agreste[year, herd]
            for figure in (figure for figure in (produced, heads) if figure.value == 0):
                raise InputError(f"{figure.file}, {figure.place}: found 0; expected a national figure above zero")
            formula = f"{produced.value:,.0f} hl × {P['milk_kg_per_hl']:g} kg/hl / {heads.value:,.0f} head"
            value = produced.value * P["milk_kg_per_hl"] / heads.value
            measured[year, name] = derive(value, "derived", formula, agreste, [(year, milk), (year, herd)])
            figures[year, milk] = produced
        figures |= measured
        for year in (year for year in years if (year, name) not in measured):
            if animal == "cow" and (spliced := splice(year, name, measured, "cow_yield", faostat)):
                figures[year, name] = spliced
        known = [year for year in years if (year, name) in figures]
        for year in (year for year in years if year not in known):
            source = max((other for other in known if other < year), default=known[0])
            held = f"held at its value of {source}"
            figures[year, name] = derive(figures[source, name].value, "carried_over", held, figures, [(source, name)])
    return figures


def _describe(series: str) -> tuple[str, str]:
    kind, _, rest = series.partition("_")
    if kind == "saa":
        return f"{codes.saa_codes().at[int(rest), 'label_en']} (SAA code {rest})", "head"
    if kind == "ecus":
        return codes.categories().at[rest, "label_en"], "head"
    return (f"Final production of {kind}'s milk", "hl") if rest == "milk_hl" else (f"Milk per {kind}", "kg")


def _table(figures: Figures) -> pd.DataFrame:
    names = {series: _describe(series) for series in {series for _, series in figures}}
    return pd.DataFrame(
        {"year": year, "series": series, "label_en": names[series][0], "unit": names[series][1]}
        | vars(figure)
        | {"inputs": figure.listed_inputs(), **figure.quality()}
        for (year, series), figure in sorted(figures.items(), key=lambda item: item[0][0])
    )


def _coverage_findings(figures: Figures, years: list[int], observations: pd.DataFrame) -> list[Finding]:
    findings = []

    def warn(found: set[int], en: str, fr: str) -> None:
        if found:
            findings.append(Finding("warning", "coverage", f"{spans(found)}: {en}", f"{spans(found)} : {fr}"))

    def carried(prefix: str) -> set[int]:
        return {
            year
            for (year, name), figure in figures.items()
            if name.startswith(prefix) and figure.method == "carried_over" and figure.inputs[0][0] < year
        }

    livestock = {key: figure for key, figure in figures.items() if key[1].startswith("saa_")}
    spliced = {year for (year, _), figure in livestock.items() if figure.method == "spliced"}
    first_reported = min(year for (year, _), figure in livestock.items() if figure.method == "reported")
    herds = observations[(observations["dataset"] == "livestock") & (observations["origin"] == "user")]
    with_nation = set(herds.loc[herds["area_level"] == "metropole", "year"])
    unread = observations[(observations["publisher"] == "ecus") & observations["value"].isna()]
    warn(
        {year for (year, _), figure in livestock.items() if "is_provisional" in figure.flags},
        "the statistics are provisional.",
        "les statistiques sont provisoires.",
    )
    warn(
        carried("cow_yield"),
        "no figure for cow's milk; the last known yield is carried over.",
        "pas de production de lait de vache ; le dernier rendement connu est reconduit.",
    )
    warn(
        carried("goat_yield"),
        "no figure for goat's milk; the last known yield is carried over.",
        "pas de production de lait de chèvre ; le dernier rendement connu est reconduit.",
    )
    warn(
        carried("ecus_"),
        "no ECUS figure; the last known equine herd is carried over.",
        "pas de chiffre ECUS ; le dernier effectif équin connu est reconduit.",
    )
    warn(
        set(unread["year"]),
        f"{', '.join(unread['file'].unique())} has missing headcounts, which are not used.",
        "la feuille ECUS comporte des effectifs manquants, qui ne sont pas utilisés.",
    )
    warn(
        {year for year in spliced if year > first_reported},
        "Agreste lacks headcounts, which are spliced from FAOSTAT.",
        "des effectifs absents d'Agreste sont raccordés depuis FAOSTAT.",
    )
    warn(
        set(range(years[0], years[-1])) - set(years),
        "no headcounts; the series has a gap.",
        "aucun effectif ; la série est interrompue.",
    )
    warn(
        set(herds["year"]) - with_nation,
        "your livestock files have no figures for metropolitan France, so they do not give the national herd.",
        "les fichiers fournis n'ont pas de ligne pour la France métropolitaine et ne donnent pas l'effectif national.",
    )
    others = observations[(observations["origin"] == "user") & observations["dataset"].isin(["milk", "equines"])]
    warn(
        {year for year in others["year"].unique() if year > years[-1]},
        "milk or equine figures without livestock headcounts do not extend the series.",
        "des chiffres de lait ou d'équins sans effectifs du cheptel ne prolongent pas la série.",
    )
    return findings


def animals_present(statistics: pd.DataFrame, years: pd.Series) -> pd.DataFrame:
    """By year, in the IPCC's classes. As in the paper, ponies count with asses."""
    wide = statistics.pivot(index="year", columns="series", values="value").loc[years.unique()]
    series = codes.saa_codes()["faostat_series"].drop(33)  # dairy ewes are part of code 32
    names = {"dairy_cows": "dairy_cattle", "pigs": "swine"}
    classes = {f"saa_{code}": names.get(name, name) for code, name in series.dropna().items()}
    for name in codes.categories_of("equines"):
        classes[f"ecus_{name}"] = "mules_and_asses" if name.startswith("pony") else "horses"
    return wide[list(classes)].T.groupby(classes).sum().T
