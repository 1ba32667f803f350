"""The groups of animals by which sentences name what moved or what a status bears on."""

from functools import cache

from schemas import codes
from schemas._messages import tr
from schemas._phrases import label_of
from schemas.columns import SPECIES_NAMES
from schemas.findings import Text

NAMES = {
    "dairy_cows": tr("Dairy cows"),
    "suckler_cows": tr("Suckler cows"),
    "cattle": tr("Young cattle and males"),
    **{species: name for species, name in SPECIES_NAMES.items() if species != "cattle"},
}


@cache
def of_category() -> dict[str, str]:
    """The group of each category: the two kinds of cow stand alone, the others go with their species."""
    species = codes.categories()["species"]
    return {category: category if category in NAMES else name for category, name in species.items()}


@cache
def category_labels() -> dict[str, Text]:
    """The name of each category."""
    return {row.Index: label_of(row) for row in codes.categories().itertuples()}
