"""Made-up submissions in the UNFCCC's layouts, and the tables that set an inventory beside them."""

from helpers import book

from methods.analysis import cross_checks, reporting
from methods.herd.statistics import animals_present
from methods.official.additional_information import additional_information
from methods.official.tables import beside_submissions
from methods.review import official
from schemas.catalog import validate
from schemas.forms import REPORTED as FORM
from sources import bundled
from sources.intake.recognise import read_file
from sources.unfccc import submissions

REPORTED = "series,perimeter,year,livestock_class,population_thousands,ch4_kt"
HERD = {  # thousands of animals and kt, which add up to 1,300.5
    "3.A.1. Cattle": (16_000, 1170),
    "Option A:": None,
    "3.A.1.a. Dairy cattle": (3000, 450),
    "3.A.1.b. Non-dairy cattle": (13_000, 720),
    "3.A.2.    Sheep": (6500, 90),
    "3.A.2.a. Other (please specify)": (6500, 90),
    "Sheep": (5000, 80),
    "Sheep (2)": (1500, 10),
    "3.A.3.    Swine": (12_000, 9),
    "3.A.4.    Other livestock(4)": (200_000, 31.5),
    "3.A.4.d. Goats": (1300, 20),
    "3.A.4.e. Horses": (500, 10.5),
    "3.A.4.f. Mules and asses ": (40, 0.5),
    "3.A.4.g. Poultry ": (198_000, "NE"),
    "3.A.4.h. Other": (160, 0.5),
}


def crt_rows(year=2025, submission="FRK-CRT-2027-V0.3", party="France", changes=None):
    rows = [
        ["TABLE 3.A SECTORAL BACKGROUND DATA FOR AGRICULTURE", "", "", "", "", year],
        ["Enteric Fermentation", "", "", "", "", submission],
        ["(Sheet 1 of 1)", "", "", "", "", party],
        [],
        ["GREENHOUSE GAS SOURCE AND SINK CATEGORIES"],
        ["", "Population size (1)", "Average gross energy intake (GE)", "Average CH4 conversion rate (Ym)"],
        ["", "(1000s)", "(MJ/head/day)", "(%)", "(kg CH4/head/yr)", "(kt)"],
    ]
    for label, figures in (HERD | (changes or {})).items():
        rows.append([label] if figures is None else [label, figures[0], "NE", "NA", None, figures[1]])
    return [[None, *row] for row in rows]


def crt_workbook(path, **options):
    return book(path, {"Index": [["Contents"]], "Table3.A": crt_rows(**options)})


def rows_of(path):
    return FORM.stack(read_file(path, path.name).forms["reported"])


def merged(*paths):
    return submissions.with_bundled(FORM.stack(map(rows_of, paths)), bundled.reported())


def beside(inventory, *paths):
    """The tables and the findings of the step `comparison`, for a result of `helpers.compute` and reported figures."""
    emissions, forms = inventory.emissions, merged(*paths) if paths else inventory.forms
    present = animals_present(inventory.statistics, emissions["year"])
    tables = {
        **beside_submissions(emissions, present, forms["submissions"]),
        "comparison": cross_checks.comparison(emissions, present, forms["reported"]),
        "crt_table_3a": reporting.crt_table_3a(emissions, present),
        "crt_table_3a_additional": additional_information(emissions, present),
    }
    findings = official.review(tables, forms["reported"], forms["submissions"])
    return validate(tables), "\n".join(finding.message_en for finding in findings)
