"""Each publisher's layouts and traps."""

import zipfile

import pytest
from helpers import FAOSTAT_HEADER, METRO, book, compute, export, faostat, figures, herd, refusal, value, write

from pipeline.commands import templates
from schemas import codes
from sources.intake.recognise import read_file

TITLES = [["SAA"], ["Unité : tête"], ["données arrêtées au 30/03/2026, données 2025 provisoires"], []]


def areas(rows):
    return sorted(set(zip(rows["area_level"], rows["area_code"], strict=True)))


def test_export_areas_and_missing_cells(tmp_path):
    zones = {("...", "...", "..."): 9, METRO: 8, ("METRO", "NR53", "..."): 7, ("METRO", "NR84", "1"): -2}
    zones |= {("METRO", "NR94", "2A"): "nd", ("DOM", "NR01", "971"): 0}
    rows = figures(export(tmp_path / "a.csv", 2003, {zone: {1: cell} for zone, cell in zones.items()}))
    assert rows.set_index("area_code")["value"].dropna().to_dict() == {"FR": 9, "METRO": 8, "53": 7, "01": -2}
    assert rows.set_index("area_code")["missing_reason"].dropna().to_dict() == {
        "2A": "not_available",
        "971": "not_surveyed",
    }


def test_old_equine_totals_include_overseas(tmp_path):
    zones = {("METRO", "", "NR01"): 1, ("METRO", "", "NR53"): 9, ("METRO", "", "..."): 10, METRO: 10}
    rows = figures(export(tmp_path / "a.csv", 2005, {z: {5: v} for z, v in zones.items()}, "SAANR_7", 3))
    assert areas(rows) == [("france", "FR"), ("region", "01"), ("region", "53")]


def test_the_workbook_in_its_zip(tmp_path):
    header = ["LIB_REG2", "LIB_DEP", "LIB_CODE", "STATUT_QUALITE", "EFF_2024", "EFF_2025"]
    cows = "01 - Vaches laitières"
    local = [
        ["001 - FRANCE", "001 - FRANCE", cows, 1, 110, 111],
        ["002 - FRANCE (Hors DROM)", None, cows, 1, 100, "1 001"],
        ["84 - Auvergne-Rhône-Alpes", "001 - Ain", cows, 2, 5, "s"],
        ["94 - Corse", "02A - Corse-du-Sud", cows, 1, 0, 0],
        ["53 - Bretagne", "53 - Bretagne", cows, 1, 40, 41],
        ["97 - DROM", None, cows, 1, 10, 10],
        ["971 - Guadeloupe", None, cows, 1, 3, 3],
    ]
    sheets = {
        "EFA": [*TITLES, header, *local, [], ["Source : Agreste"]],
        "VOL": [*TITLES, header, ["001 - FRANCE", None, "01 - Poules", 1, 7, 7]],
        "COP": [["LIB_REG2", "LIB_SAA", "SURF_2025"], ["001 - FRANCE", "01 - Blé", 4]],
        "Lisez-moi": [["Mode d'emploi"]],
    }
    book(tmp_path / "d.xlsx", sheets)
    milk = [["002 - FRANCE (Hors DROM)", f"{code:02} - Lait", code * 100] for code in (1, 5, 10, 15)]
    horses = [["LIB_REG2", "LIB_SAA", "EFF_2025"], ["53 - Bretagne", "05 - Ensemble équidés", 12]]
    book(
        tmp_path / "r.xlsx",
        {"LAI": [["Unité : hectolitre"], ["LIB_REG2", "LIB_SAA", "LAIT_2025"], *milk], "EQU": horses},
    )
    with zipfile.ZipFile(tmp_path / "saa.zip", "w") as archive:
        for name in ("d.xlsx", "r.xlsx"):
            archive.write(tmp_path / name, name)
    rows = figures(tmp_path / "saa.zip")
    found = rows.query("dataset == 'livestock' and year == 2025").set_index("area_level")
    assert found.loc["metropole", "value"] == 1001
    assert areas(found.reset_index()) == [
        *[("departement", "01"), ("departement", "2A"), ("france", "FR"), ("metropole", "METRO")],
        *[("overseas", "DOM"), ("region", "01"), ("region", "53")],
    ]
    assert value(rows, "missing_reason", area_level="departement", area_code="01", year=2025) == "secret"
    assert rows.query("dataset == 'milk'").set_index("item_code")["value"].to_dict() == {
        "cow": 500,
        "goat": 1000,
        "ewe": 1500,
    }
    assert value(rows, "measure", dataset="equines") == "headcount_on_farms"
    (livestock,) = read_file(tmp_path / "d.xlsx", "d").figures
    assert livestock.groupby("year")["status"].first().to_dict() == {2024: "final", 2025: "provisional"}


def test_a_workbook_of_departements_alone_gives_the_nation(tmp_path):
    departements = codes.metropolitan("departement").loc[codes.farming_areas("departement")]
    rows = [
        [
            f"{area.region_code} - Région",
            f"{insee:0>3} - {area.area_name}",
            f"{code:02} - Animaux",
            heads / len(departements),
        ]
        for insee, area in departements.iterrows()
        for code, heads in herd().items()
    ]
    path = book(tmp_path / "d.xlsx", {"EFA": [["LIB_REG2", "LIB_DEP", "LIB_SAA", "EFF_2026"], *rows]})
    assert compute(path).row("dairy_cows", 2026)["headcount"] == pytest.approx(2_981_578)


def test_a_workbook_error_names_its_cell(tmp_path):
    rows = [["LIB_REG2", "LIB_SAA", "EFF_2025"], ["002 - FRANCE (Hors DROM)", "01 - Vaches", "beaucoup"]]
    assert "a.xlsx, sheet EFA, cell C2: found 'beaucoup'" in refusal(figures, book(tmp_path / "a.xlsx", {"EFA": rows}))
    assert "Unité : tonnes" in refusal(figures, book(tmp_path / "a.xlsx", {"EFA": [["Unité : tonnes"], *rows]}))


@pytest.mark.parametrize(
    "lines",
    [
        ["Area Code (M49),Item Code (CPC),Element Code,Year,Unit,Value", "'250,'02122,5111,2020,An,7000"],
        ["Area Code (M49),Item Code (CPC),Element Code,Year Code,Value", "250,2122,5112,2020,7"],
        ["Area Code (ISO2),Item Code (FAO),Element Code,Year,Unit,Value", "FR,976,5111,2020,1000 Head,7"],
        ["Area Code,Item Code,Element Code,Year,Value", "FRA,976,5111,2020,7000"],
        [
            "Area Code;Item Code;Element Code;Year;Value",
            "68,0;9,76E+02;5 111;2.020E+03;7E3",
            "Total;976;5111;2020;7000",
        ],
        ["Area Code,Area,Item Code,Element Code,Year,Value", "250,France,976,5111,2020,7000"],
        ["Area,Item,Element,Year,Value", "France,Sheep,Stocks,2020,7000", "World,Sheep,Stocks,2020,9"],
        ["Area Code,Item Code,Element Code,Unit,Y2019,Y2019F,Y2020,Y2020F,Y2020N", "68,976,5111,Head,,,7000.000000,A,"],
        [
            "Code zone (M49),Zone,Code Élément,Code Produit (CPC),Année,Unité,Valeur",
            "250,France,5111,02122,2020,Têtes,7000",
        ],
        ["Code zone (M49),Code ?l?ment,Code Produit (CPC),AnnÃ©e,Unit?,Valeur", "250,5111,02122,2020,T?tes,7000"],
        [
            "Código del área (M49),Código del elemento,Código del producto (CPC),Año,Unidad,Valor",
            "250,5111,02122,2020,An,7000",
        ],
    ],
)
def test_faostat_dialects(tmp_path, lines):
    rows = figures(write(tmp_path / "a.csv", *lines))
    assert rows[["dataset", "area_code", "item_code", "year", "value"]].values.tolist() == [
        ["QCL", "68", "976", 2020, 7000]
    ]


@pytest.mark.parametrize(
    ("system", "mainland", "whole"),
    [
        ("FAO", "41", "351"),
        ("M49", "156", "159"),
        ("ISO3", "41", "CHN"),
        ("ISO3", "F41", "CHN"),
        ("ISO3", "CHN", "F351"),
        ("ISO2", "CN", "F351"),
    ],
)
def test_china_stands_once(tmp_path, system, mainland, whole):
    header = f"Area Code ({system}),Item Code,Element Code,Year,Value"
    rows = figures(write(tmp_path / "a.csv", header, f"{whole},976,5111,2020,11", f"{mainland},976,5111,2020,10"))
    assert rows[["area_code", "value"]].values.tolist() == [["41", 10]]


def test_namibia_is_not_missing_and_three_spellings_are(tmp_path):
    lines = [
        "NA,976,5111,2017,An,5,A",
        "NA,976,5111,2018,An,,",
        "NA,976,5111,2019,An,0,M",
        "NA,976,5111,2020,,0,",
        "NA,976,5111,2021,An,0,A",
    ]
    rows = figures(write(tmp_path / "a.csv", "Area Code (ISO2),Item Code,Element Code,Year,Unit,Value,Flag", *lines))
    assert set(rows["area_code"]) == {"147"}
    assert rows["value"].fillna(-1).tolist() == [5, -1, -1, -1, 0]


def test_a_bulk_zips_twin_without_flags_does_not_turn_missing_into_zero(tmp_path):
    with zipfile.ZipFile(tmp_path / "bulk.zip", "w") as archive:
        archive.writestr("a.csv", "Area Code,Item Code,Element Code,Y2019,Y2020\n68,976,5111,0,5\n")
        archive.writestr("b.csv", "Area Code,Item Code,Element Code,Y2019,Y2019F,Y2020,Y2020F\n68,976,5111,0,M,5,A\n")
        archive.writestr("__MACOSX/._a.csv", b"\0\5\26\7")
    assert figures(tmp_path / "bulk.zip")["value"].fillna(-1).tolist() == [-1, 5]


def test_an_unknown_area_is_named(tmp_path):
    path = faostat(tmp_path / "a.csv", (68, 976, 5111, 2020, 1), (999, 976, 5111, 2020, 1))
    (finding,) = read_file(path, "a.csv").findings
    assert (finding.severity, finding.message_en[-3:]) == ("warning", "999")


@pytest.mark.parametrize(
    "lines",
    [
        ["year,category,headcount", "2024,draught,80500", "2025,draught,79000"],
        ["Année;Catégorie;Effectif (milliers)", "2024;Trait;80,5", "2025;chevaux de trait;79"],
        ["Équidés, en milliers de têtes", "", "Catégorie;2024;2025;Source", "trait;80,5;79;IFCE"],
        ["category,2024 (thousands),2025", "draught,80.5,79000"],
        ["category,2023,2024,2025", 'draught,,"80,500","79,000"'],
    ],
)
def test_ecus_sheets(tmp_path, lines):
    rows = figures(write(tmp_path / "a.csv", *lines))
    assert rows[["item_code", "year", "value"]].values.tolist() == [
        ["draught", 2024, 80_500],
        ["draught", 2025, 79_000],
    ]


@pytest.mark.parametrize("name", ["ecus.csv", "ecus.xlsx"])
def test_the_ecus_template_holds_the_bundled_figures(tmp_path, bundled, name):
    result = compute(templates.write("ecus", tmp_path / name))
    assert result.emissions["ch4_t"].equals(bundled.emissions["ch4_t"])
    assert result.row("racehorses", 2024)["headcount_file"] == name
    assert "already exists" in refusal(templates.write, "ecus", tmp_path / name)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([FAOSTAT_HEADER, "68,,976,,5111,,2020,An,many,A"], "line 2, column Value: found 'many'; expected a number"),
        ([FAOSTAT_HEADER, "68,,976,,5111,,2020,An,inf,A"], "found 'inf'"),
        ([FAOSTAT_HEADER, "68,,976,,5111,,2020,An,-5,A"], "expected a figure of zero or more"),
        ([FAOSTAT_HEADER, "68,,976,,5111,,2020,LSU,5,A"], "column Unit: found 'LSU'"),
        ([FAOSTAT_HEADER, "68,,9999,,5111,,2020,An,5,A"], "column Item Code: found '9999'"),
        ([FAOSTAT_HEADER, "68,,976,,5111,,2020.5,An,5,A"], "expected a year"),
        ([FAOSTAT_HEADER, "68,,976,,5111,,2020,An,5,5,A"], "found 11 cells; expected 10"),
        ([FAOSTAT_HEADER, "68,,976,,#REF!,,2020,An,5,A"], "expected an element's code"),
        ([FAOSTAT_HEADER], "a header and no rows"),
        (["year,category,headcount", "2024,zebras,5"], "column category: found 'zebras'"),
        (["year,category,heads counted", "2024,total,5"], "a column for headcount"),
        (["year,category,headcount,effectif", "2024,total,5,6"], "a second column for headcount"),
        (["year\tcategory\theadcount (thousands)", "2024\ttotal\t1,051"], "not ambiguous"),
    ],
)
def test_bad_cells(tmp_path, lines, expected):
    message = refusal(figures, write(tmp_path / "a.csv", *lines))
    assert message.startswith("a.csv, line ")
    assert expected in message


def test_every_problem_of_every_file_is_reported_at_once(tmp_path):
    export(tmp_path / "a.csv", 2020, {METRO: {1: "x", 2: -4}})
    export(tmp_path / "b.csv", 2021, {METRO: {99: 1}, ("METRO", "NR53", "99"): {1: 1}})
    lines = refusal(compute, tmp_path).splitlines()
    assert [line.split(":")[0].split(", column")[0] for line in lines] == [
        f"{n}.csv, line {i}" for n in "ab" for i in (2, 3)
    ]


def test_strangers_in_the_folder_are_skipped_with_a_word(tmp_path, bundled):
    write(tmp_path / "shopping.txt", "eggs,milk", "1,2")
    write(tmp_path / "~$open.xlsx", "lock")
    write(tmp_path / "yearbook.pdf", "%PDF-1.7")
    result = compute(tmp_path)
    assert result.emissions.equals(bundled.emissions)
    assert [(f.severity, f.message_en.split(":")[0]) for f in result.findings if f.topic == "reading"] == [
        ("warning", "shopping.txt"),
        ("notice", "yearbook.pdf"),
    ]
    assert "no known header" in refusal(compute, tmp_path / "shopping.txt")


def test_names_that_look_like_notes_are_data_in_a_typed_sheet(tmp_path):
    rows = figures(write(tmp_path / "a.csv", "catégorie;année;effectif", "Total équins;2024;990000", "Source : IFCE"))
    assert rows[["item_code", "value"]].values.tolist() == [["total", 990_000]]
    path = write(tmp_path / "b.csv", "slurry;volume_m3", "Champ nord;500", "#2;1", "Total;501", "* estimé")
    assert read_file(path, "b").forms["slurry"][0]["slurry"].tolist() == ["Champ nord", "#2"]
