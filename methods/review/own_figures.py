"""Warnings on what became of the compiler's typed figures and corrections."""

from typing import Any

import pandas as pd

from methods import parameters
from methods.herd import corrections, livestock, own_figures, saa
from schemas._messages import fill, join, tr, tr_plural
from schemas._phrases import at, label_of
from schemas.findings import Finding, Text, spans
from schemas.wording import figure, warning

TOPIC = "own_figures"
LEADING_RATIO = parameters.values("own_figures")["leading_ratio"]


def of_corrections(rows: pd.DataFrame) -> list[Finding]:
    """One warning for each row of the `corrections` table: that it is applied, or why it has lapsed."""
    findings = []
    for row in rows.itertuples():
        found = warning(
            TOPIC, _applied(row) if row.outcome == "applied" else _lapsed(row), is_leading=_is_a_large_correction(row)
        )
        area_code = None if row.area_level == "metropole" else row.area_code
        species = "equines" if row.series.startswith(saa.EQUINE_PREFIX) else None
        findings.append(
            found._about([row.year], area_level=area_code and row.area_level, area_code=area_code, species=species)
        )
    return findings


def _is_a_large_correction(row: Any) -> bool:
    is_judged = row.outcome == "applied" and max(row.value, row.replaces) >= corrections._SMALLEST_JUDGED
    return bool(is_judged and not row.replaces / LEADING_RATIO <= row.value <= row.replaces * LEADING_RATIO)


def _applied(row: Any) -> Text:
    return tr(
        "{subject}: {value} replaces the publisher's {replaces} ({where}). Reason: {reason}",
        subject=_subject(row),
        value=figure(row.value),
        replaces=figure(row.replaces),
        where=_where(row),
        reason=row.reason,
    )


def _lapsed(row: Any) -> Text:
    pattern = tr("{subject}: the correction to {value} ({where}) has lapsed and is not used.")
    return join([fill(pattern, subject=_subject(row), value=figure(row.value), where=_where(row)), _why_lapsed(row)])


def _why_lapsed(row: Any) -> Text:
    if pd.isna(row.publisher_value):
        return tr(
            "Neither Agreste nor ECUS gives that figure among the inputs. To type one, or to replace one that is "
            "spliced from FAOSTAT, leave replaces empty."
        )
    if abs(row.publisher_value - row.value) <= corrections.TOLERANCE:
        return tr("The publisher gives that figure itself; remove the row.")
    return tr(
        "The publisher's figure is {published}, not {replaces}. If it is still wrong, put it under replaces.",
        published=figure(row.publisher_value),
        replaces=figure(row.replaces),
    )


def _subject(row: Any) -> Text:
    is_local = getattr(row, "area_level", "metropole") != "metropole"
    return join([label_of(row), *([row.area_name] if is_local else []), str(row.year)], ", ")


def _where(row: Any) -> Text:
    return at(row.file, row.place)


def of_typed_figures(rows: pd.DataFrame, observations: pd.DataFrame) -> list[Finding]:
    """Warnings on the `typed_figures` table: the years that rest on them, those not used, and the implausible."""
    if rows.empty:
        return []
    applied, superseded, unused = (rows[rows["outcome"] == name] for name in ("applied", "superseded", "unused"))
    is_national_herd = (observations["dataset"] == "livestock") & (observations["area_level"] == "metropole")
    herds = observations[is_national_herd & observations["is_used"] & observations["value"].notna()]
    return [
        *(_typed_year(of_year, herds[herds["year"] == year]) for year, of_year in applied.groupby("year")),
        *(_implausible(row) for row in applied.itertuples() if _is_far_from_its_reference(row)),
        *(_superseded(of_year) for _, of_year in superseded.groupby(["year", "file"])),
        *(_unused(row) for row in unused.itertuples()),
    ]


def _typed_year(rows: pd.DataFrame, herd: pd.DataFrame) -> Finding:
    """`herd` has that year's national headcounts in use. The splice supplies any that it lacks."""
    typed = tr_plural(
        "{year} rests on {count} typed figure of {files}, for want of Agreste's.",
        "{year} rests on {count} typed figures of {files}, for want of Agreste's.",
        len(rows),
        year=rows["year"].iloc[0],
        files=", ".join(rows["file"].unique()),
    )
    sentences = [typed]
    if estimated := (herd["own_rule"] == "proportional").sum():
        sentences.append(
            tr_plural(
                "{count} other headcount is an estimate that keeps known proportions.",
                "{count} other headcounts are estimates that keep known proportions.",
                estimated,
            )
        )
    if spliced := len(saa.counted_codes().keys() - set(herd["item_code"].astype(int))):
        sentences.append(
            tr_plural(
                "{count} other headcount is spliced from FAOSTAT.",
                "{count} other headcounts are spliced from FAOSTAT.",
                spliced,
            )
        )
    return warning(TOPIC, join(sentences))._about(rows["year"])._as_status()


def _is_far_from_its_reference(row: Any) -> bool:
    return not row.reference_value / LEADING_RATIO <= row.value <= row.reference_value * LEADING_RATIO


def _implausible(row: Any) -> Finding:
    message = tr(
        "{subject}: the typed {value} ({where}) is {ratio} times the {usual} of {year}. Check it.",
        subject=_subject(row),
        value=figure(row.value),
        where=_where(row),
        ratio=figure(row.value / row.reference_value, decimals=2),
        usual=figure(row.reference_value),
        year=int(row.reference_year),
    )
    return warning(TOPIC, message, is_leading=True)._about([row.year])


def _superseded(rows: pd.DataFrame) -> Finding:
    gaps = (rows["value"] / rows["publisher_value"].clip(lower=1) - 1).abs()
    furthest = rows.loc[gaps.idxmax()]
    message = tr_plural(
        "{year}: {count} typed figure of {file} gives way to Agreste's and is not used. It is {label}: {typed} "
        "typed, {published} published. Remove it; or, to correct Agreste's figure, fill in replaces and reason.",
        "{year}: {count} typed figures of {file} give way to Agreste's and are not used. The furthest is {label}: "
        "{typed} typed, {published} published. Remove them; or, to correct Agreste's figure, fill in replaces and "
        "reason.",
        len(rows),
        year=furthest["year"],
        file=furthest["file"],
        label=Text(furthest["label_en"].lower(), furthest["label_fr"]),
        typed=figure(furthest["value"]),
        published=figure(furthest["publisher_value"]),
    )
    return warning(TOPIC, message)._about(rows["year"])


def _unused(row: Any) -> Finding:
    if row.unit == "hl":
        pattern = tr(
            "{subject}: the typed figure ({where}) is not used, as that year has no herd to go with it, Agreste's or "
            "typed."
        )
    else:
        pattern = tr("{subject}: the typed figure ({where}) is not used, as that year is before the series starts.")
    return warning(TOPIC, fill(pattern, subject=_subject(row), where=_where(row)))._about([row.year])


def of_unused_equines(observations: pd.DataFrame) -> list[Finding]:
    """Warnings on the years of the user's ECUS sheets that the series does not draw on."""
    typed = observations[(observations["origin"] == "user") & (observations["publisher"] == "ecus")]
    if typed.empty:
        return []
    sheets = typed[typed["value"].notna() & ~own_figures.is_own(typed)]
    is_outranked = sheets["edition"] != sheets.groupby("year")["edition"].transform("max")
    first_useful_year = sheets.loc[sheets["year"] <= livestock.FIRST_YEAR, "year"].max()
    outranked = tr("{file}: its equines of {years} are not used, as another of your sheets goes on to a later year.")
    too_early = tr("{file}: its equines of {years} are not used, as they are before the series starts.")
    return [
        *_equines_not_used(sheets[is_outranked], outranked),
        *_equines_not_used(sheets[sheets["year"] < first_useful_year], too_early),
    ]


def _equines_not_used(rows: pd.DataFrame, pattern: Text) -> list[Finding]:
    return [
        warning(TOPIC, fill(pattern, file=file, years=spans(of_file["year"])))._about(
            of_file["year"], species="equines"
        )
        for file, of_file in rows.groupby("file")
    ]
