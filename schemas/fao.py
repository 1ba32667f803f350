"""Names for the FAO codes that the methods and the workbooks rely on. The full lists are in `code_lists/`."""

from functools import cache

import pandas as pd

from schemas import codes
from schemas._messages import tr
from schemas.findings import Text

# Items of the production statistics (QCL).
CATTLE = 866
MILK = 882  # its "milk animals" are the dairy cows
PIGS = 1034
CAMELIDS = 1157

# The twelve items of the emissions method (GLE). From buffalo on, QCL has the same codes.
DAIRY = 960
OTHER_CATTLE = 961
MARKET_PIGS = 1049
BREEDING_PIGS = 1051
LLAMAS = 1177
BUFFALO = 946
SHEEP = 976
GOATS = 1016
CAMELS = 1126
HORSES = 1096
ASSES = 1107
MULES = 1110

# Groups of items (GLE).
ALL_ANIMALS = 1755
ALL_CATTLE = 1757
ALL_PIGS = 1048

# Groups of countries.
WORLD = 5000
ANNEX_I = 5848
NON_ANNEX_I = 5849

_EWE_MILK, _GOAT_MILK = 982, 1020  # they serve the French inventory, and not the world's
_USSR = 228
FRENCH_GUIANA, GUADELOUPE, MARTINIQUE, REUNION = 69, 87, 135, 182
FRENCH_OVERSEAS = (FRENCH_GUIANA, GUADELOUPE, MARTINIQUE, REUNION)


@cache
def area_names() -> dict[int, Text]:
    """The name of each country and group of countries, by FAO's code."""
    from babel import Locale

    areas, groups = codes.fao_areas(), codes.fao_groups()
    english = areas["area"].to_dict() | groups["label_en"].to_dict()
    by_iso_code = areas["iso2"].map(dict(Locale("fr").territories)).dropna().to_dict()
    our_own = codes.read_list(codes.FOLDER / "fao_areas_in_french.csv", index_col="area_code")["label_fr"].to_dict()
    french = by_iso_code | our_own | groups["label_fr"].to_dict()
    return {code: Text(name, french.get(code, name)) for code, name in english.items()}


@cache
def area_groups() -> pd.DataFrame:
    """Each country with each `group` that holds it: its subregion, continent, side of Annex I, and the world."""
    areas, groups = codes.fao_areas(), codes.fao_groups()
    code_of_name = pd.Series(groups.index, groups["label_en"])
    subregion = areas["fao_subregion"].map(code_of_name)
    continent = subregion.map(groups["parent"])
    annex = areas["annex_i"].map({True: ANNEX_I, False: NON_ANNEX_I})
    world = pd.Series(WORLD, areas.index)
    return pd.concat([subregion, continent, annex, world]).astype("int64").rename("group").reset_index()


_END_OF_THE_USSR = tr(
    "The regions of Europe and Asia break in 1992. Until then the whole USSR counts in Eastern Europe; afterwards "
    "part of its herds counts in Asia, and part in Northern Europe."
)


def _groups_moved_by_the_ussr() -> set[int]:
    """The groups of countries that hold the USSR and not all its successors, or some of them and not it."""
    areas = codes.fao_areas()
    family = [_USSR, *areas.index[areas["predecessor"] == _USSR]]
    members = area_groups().query("area_code in @family").groupby("group").size()
    return set(members.index[members < len(family)])
