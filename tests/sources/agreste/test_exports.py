"""Agreste's text exports and their traps."""

from helpers import METRO, export, figures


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
