"""The credit of each source."""

from schemas._messages import tr
from schemas.findings import Text
from warehouse.wording.areas import MAP_CREDITS

PAPER = (
    "Vermorel M., Jouany J.-P., Eugène M., Sauvant D., Noblet J., Dourmad J.-Y., 2008. Evaluation quantitative des "
    "émissions de méthane entérique par les animaux d'élevage en 2007 en France. INRA Prod. Anim., 21(5), 403-418."
)
SOURCES = {
    "paper": (tr("Method"), Text(PAPER, PAPER)),
    "agreste": (
        tr("Agreste"),
        tr(
            "Statistique agricole annuelle (SAA), Licence Ouverte. The bundled figures of 2010 to 2025 are the 2026 "
            "edition, converted by a third party."
        ),
    ),
    "local": MAP_CREDITS[0],
    "faostat": (
        tr("FAOSTAT"),
        tr(
            "FAO, FAOSTAT (QCL and GLE), CC BY 4.0. The bundled figures date from March 2024 and include overseas "
            "France from 2007."
        ),
    ),
    "eurostat": (
        tr("Eurostat"),
        tr("Eurostat, December cattle survey (apro_mt_lscatl). It gives the make-up of the herd in the 1990s."),
    ),
    "ecus": (
        tr("ECUS"),
        tr("IFCE, Annuaire ECUS. The bundled figures after 2007 are quoted second-hand."),
    ),
    "reported": (
        tr("Official inventory"),
        tr(
            "France (Citepa), submissions to the UNFCCC. Bundled: those of 2020 and 2023; for 2026, totals from "
            "Eurostat (env_air_gge, as CO₂e ÷ 28) and classes from a third party's extract."
        ),
    ),
    "ipcc": (
        tr("IPCC"),
        tr("2006 Guidelines for national greenhouse gas inventories, volumes 1 and 4."),
    ),
    "fao_method": (
        tr("Method"),
        tr("FAO, 2013. FAOSTAT's method note on enteric fermentation."),
    ),
    "slurry": (
        tr("Pig slurry"),
        Text(*["Espagnol S., Guingand N., Le Bras P., 2025. Facteurs d'émission en méthane, stockage porc."] * 2),
    ),
    "dairy_carbon": (
        tr("Dairy cow's carbon"),
        Text(*["Rencontres Recherches Ruminants, 2007, 14, 66."] * 2),
    ),
    "ademe": (
        tr("Bilan Carbone"),
        Text(*["ADEME, 2010. Bilan Carbone, Guide des facteurs d'émissions, version 6.1, chapitre 6."] * 2),
    ),
}
OF_THE_INVENTORY = "paper agreste faostat eurostat ecus reported ipcc"
OF_AN_AREA = "paper agreste local ecus"


def credits(names: str = OF_THE_INVENTORY) -> list[tuple[Text, Text]]:
    """The name and the credit of each source, given as keys of SOURCES with spaces between."""
    return [SOURCES[name] for name in names.split()]
