"""Puts the report's sections into its template, and writes the file."""

import base64
import hashlib
import re
from pathlib import Path

import jinja2

from schemas._messages import tr, tr_in
from schemas.findings import Language, Text
from warehouse.edition import Edition
from warehouse.report import area_map, national, official, outlines, paper_tables, scenarios
from warehouse.wording import _citations, _opening, areas, breaks, cautions, notes, result, sources, status

FOLDER = "report"
TEMPLATES = Path(__file__).parent / "templates"
SPACE_BEFORE_SIGN = re.compile(r" (?=[%:;]|[kM]t\b)")  # a line must not start with one


def write(release_folder: Path, edition: Edition) -> Path:
    """Writes `report/inventory-<year>.html`, and returns its path."""
    path = release_folder / FOLDER / f"inventory-{edition.year}.html"
    path.parent.mkdir(exist_ok=True)
    path.write_text(render(edition), encoding="utf-8", newline="\n")
    return path


def render(edition: Edition) -> str:
    """The whole report as one HTML page, in the edition's language."""
    edition = edition._until_its_year()
    sections = [
        national.series(edition),
        national.causes(edition),
        official.section(edition),
        scenarios.section(edition),
    ]
    script = (TEMPLATES / "report.js").read_text(encoding="utf-8")
    template = _environment(edition.language).get_template("report.html")
    return template.render(
        language=edition.language,
        style=(TEMPLATES / "report.css").read_text(encoding="utf-8"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        title=result.title(edition),
        headline=_opening.headline(edition),
        opening=_opening.paragraphs(edition),
        definitions=_opening.DEFINITIONS,
        source=_citations.beside_the_official_series(edition),
        trends=national._trends(edition),
        bearings=_opening.bearings(edition),
        stamp=result.stamp(edition),
        alerts=cautions.leading(edition),
        key_figures=_opening.key_figures(edition),
        to_keep_in_mind=_to_keep_in_mind(edition),
        by_species=national.by_species(edition),
        sections=[section for section in sections if section],
        maps=area_map.maps(edition),
        map_sentences=areas.in_brief(edition),
        measures=area_map.MEASURES,
        view_box=outlines.VIEW_BOX,
        paper_tables=paper_tables.tables(edition),
        warnings=cautions.national(edition),
        notes=_notes(edition),
        credits=[*sources.credits(), *areas.MAP_CREDITS],
    )


def _to_keep_in_mind(edition: Edition) -> list[Text]:
    """What qualifies the key figures: their status, a break in the trend and weighty warnings."""
    return [
        status.of_year(edition),
        *breaks.of_species(edition),
        *cautions.weighty(edition),
    ]


def _notes(edition: Edition) -> list[Text]:
    """The workbook's notes, less the one on its cells, and the breaks, which stand under the series."""
    left_out = [notes.UNROUNDED, *breaks.each(edition)]
    return [note for note in notes.of_the_inventory(edition) if note not in left_out]


def _environment(language: Language) -> jinja2.Environment:
    """Everything that a template writes is escaped, and a bilingual text is written in `language`."""

    def in_language(value: object) -> object:
        return value.to(language) if isinstance(value, Text) else value

    def unbroken_units(heading: object) -> str:
        name, bracket, unit = str(in_language(heading)).partition("(")
        return name + bracket + unit.replace(" ", "\xa0")

    def unbroken_signs(sentence: Text) -> str:
        return SPACE_BEFORE_SIGN.sub("\xa0", sentence.to(language))

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=in_language,
        optimized=False,  # each template is used once, so folding its constants costs more than it saves
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"tr": tr, "tr_in": tr_in}
    environment.filters |= {"unbroken_units": unbroken_units, "unbroken_signs": unbroken_signs}
    return environment
