"""The steps behind one category, from the files to its methane."""

from typing import Any

import pandas as pd

from schemas._messages import fill, join, tr
from schemas._phrases import at
from schemas.areas import REGIONAL_EMISSIONS
from schemas.columns import _OWN_FACTOR_RULES, SOURCES
from schemas.findings import Text
from schemas.inventory import FACTOR_RULE
from schemas.wording import figure
from warehouse.wording import _citations, origins, phrases, status
from warehouse.wording.chain.steps import Row, Step, YearFigures, status_step, tonnes
from warehouse.wording.formulas import _stored, bilingual


def _from(*parts: Text) -> Step:
    return Step(tr("from {where}", where=join(parts, ", ")))


def _calculation(figures: YearFigures, row: Row) -> list[Step]:
    """A statistic's formula. Where it ends on the reason for one of our corrections, that gets lines of its own."""
    english, reasons = row.formula, []
    french = row.formula_fr if pd.notna(getattr(row, "formula_fr", None)) else ""
    for correction in figures.faostat_corrections:
        english, is_quoted, _ = english.partition(f". {correction.note}")
        if is_quoted:
            french = french.removesuffix(f". {correction.note_fr}")
            reasons += [Step(Text(correction.note, correction.note_fr)), _reference(_stored(correction, "reference"))]
    formula = Text(english, french) if french else bilingual(english)
    return [Step(tr("{method}: {formula}", method=origins.METHODS[row.method], formula=formula)), *reasons]


def _reference(cited: Text) -> Step:
    return Step(tr("Reference: {cited}", cited=cited))


def _statistic(figures: YearFigures, row: Row) -> Step:
    """A statistic with its file and place, or with its calculation and what that used."""
    below = _calculation(figures, row) if pd.notna(row.formula) else []
    if pd.notna(row.place) or row.method == "spliced":
        below.append(_from_file(figures, row))
    if row.method != "spliced":  # its formula already names the shared years
        below += _statistics(figures, row.inputs)
    line = fill(
        tr("{name}, {year}: {value} {unit} (provisional)")
        if row.is_provisional
        else tr("{name}, {year}: {value} {unit}"),
        name=origins.series_name(row.series, row.label_en),
        year=row.year,
        value=figure(row.value),
        unit=origins.UNITS.get(row.unit, row.unit),
    )
    return Step(line, tuple(below))


def _statistics(figures: YearFigures, keys: Any) -> list[Step]:
    wanted = keys.split() if pd.notna(keys) else []
    for key in wanted:
        if key not in figures.worded:
            figures.worded[key] = _statistic(figures, figures.statistics[key])
    return [figures.worded[key] for key in wanted]


def _rule(words: Text) -> Step:
    return Step(tr("Rule: {rule}", rule=words))


def _formula(row: Row, column: str) -> Step:
    return Step(join(["=", _stored(row, column)]))


def _national_headcount(figures: YearFigures, row: Row) -> list[Step]:
    rule = origins.headcount_rule(row.headcount_rule, row.headcount_source)
    return [*_statistics(figures, row.headcount_inputs), _rule(rule), _formula(row, "headcount_formula")]


def _national_factor(figures: YearFigures, row: Row) -> list[Step]:
    is_named = figures._names_our_files or row.ef_rule in _OWN_FACTOR_RULES
    inputs = _statistics(figures, row.ef_inputs) or ([_from(phrases.as_typed(row.ef_file))] if is_named else [])
    is_as_typed = row.ef_rule in _OWN_FACTOR_RULES and pd.isna(getattr(row, "ef_reference_fr", None))
    cited = phrases.as_typed(row.ef_reference) if is_as_typed else _stored(row, "ef_reference")
    return [*inputs, _rule(FACTOR_RULE.choices[row.ef_rule]), _formula(row, "ef_formula"), _reference(cited)]


def _local_headcount(row: Row) -> list[Step]:
    rule = REGIONAL_EMISSIONS["headcount_rule"].choices[row.headcount_rule]
    return [_from(phrases.as_typed(row.headcount_file)), _rule(rule)]


def _local_factor(row: Row) -> list[Step]:
    lines = [_rule(REGIONAL_EMISSIONS["ef_rule"].choices[row.ef_rule])]
    if pd.notna(row.milk_yield_kg):
        lines.append(Step(tr("Milk: {kg} kg a head", kg=figure(row.milk_yield_kg))))
    if row.ef_scale != 1:
        scaled = tr("Multiplied by {scale}, so that the areas add up", scale=figure(row.ef_scale, 4))
        lines.append(Step(scaled))
    return lines


def steps(figures: YearFigures, row: Row) -> list[Step]:
    """The headcount and the factor of one row of `emissions`, and their product."""
    heads, factor = figure(row.headcount), row.ef_kg_ch4_per_head
    of_headcount = _local_headcount(row) if figures.is_local else _national_headcount(figures, row)
    of_factor = _local_factor(row) if figures.is_local else _national_factor(figures, row)
    headcount_line = tr("Headcount: {n} head", n=heads)
    factor_line = tr("Factor: {kg} kg CH4 per head and year", kg=figure(factor, 2))
    result_line = tr(
        "Result: {heads} head × {kg} kg / 1,000 = {t} t CH4", heads=heads, kg=figure(factor, 4), t=tonnes(row.ch4_t)
    )
    made = [Step(headcount_line, tuple(of_headcount)), Step(factor_line, tuple(of_factor)), Step(result_line)]
    flags = [words for name, words in status.FLAGS.items() if getattr(row, name, False)]
    return [status_step(join(flags, ", ")), *made] if flags else made


def _from_file(figures: YearFigures, row: Row) -> Step:
    ours = [_citations.of_our_file(file, row.year) for file in row.file.split("; ")]
    if all(ours) and not figures._names_our_files:
        return _from(join(filter(None, ours), tr("; ")))
    return _from(SOURCES[row.source], at(row.file, row.place if pd.notna(row.place) else None))
