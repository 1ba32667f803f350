"""The credit of each source."""

from schemas.findings import Text
from warehouse.wording.areas import MAP_CREDITS

PAPER = (
    "Vermorel M., Jouany J.-P., Eugène M., Sauvant D., Noblet J., Dourmad J.-Y., 2008. Evaluation quantitative des "
    "émissions de méthane entérique par les animaux d'élevage en 2007 en France. INRA Prod. Anim., 21(5), 403-418."
)
SOURCES = {
    "paper": (Text("Method", "Méthode"), Text(PAPER, PAPER)),
    "agreste": (
        Text("Agreste", "Agreste"),
        Text(
            "Statistique agricole annuelle (SAA), Licence Ouverte. The bundled figures of 2010 to 2025 are the 2026 "
            "edition, converted by a third party.",
            "Statistique agricole annuelle (SAA), Licence Ouverte. Les chiffres livrés pour 2010 à 2025 sont ceux de "
            "l'édition 2026, convertis par un tiers.",
        ),
    ),
    "local": MAP_CREDITS[0],
    "faostat": (
        Text("FAOSTAT", "FAOSTAT"),
        Text(
            "FAO, FAOSTAT (QCL and GLE), CC BY 4.0. The bundled figures date from March 2024 and include overseas "
            "France from 2007.",
            "FAO, FAOSTAT (QCL et GLE), CC BY 4.0. Les chiffres livrés datent de mars 2024 et incluent l'outre-mer "
            "à partir de 2007.",
        ),
    ),
    "eurostat": (
        Text("Eurostat", "Eurostat"),
        Text(
            "Eurostat, December cattle survey (apro_mt_lscatl). It gives the make-up of the herd in the 1990s.",
            "Eurostat, enquête de décembre sur le cheptel bovin (apro_mt_lscatl). Elle donne la composition du "
            "troupeau dans les années 1990.",
        ),
    ),
    "ecus": (
        Text("ECUS", "ECUS"),
        Text(
            "IFCE, Annuaire ECUS. The bundled figures after 2007 are quoted second-hand.",
            "IFCE, Annuaire ECUS. Les chiffres livrés postérieurs à 2007 sont cités de seconde main.",
        ),
    ),
    "reported": (
        Text("Official inventory", "Inventaire officiel"),
        Text(
            "France (Citepa), submissions to the UNFCCC. Bundled: those of 2020 and 2023; for 2026, totals from "
            "Eurostat (env_air_gge, as CO₂e ÷ 28) and classes from a third party's extract.",
            "France (Citepa), soumissions à la CCNUCC. Chiffres livrés : celles de 2020 et 2023 ; pour 2026, totaux "
            "d'Eurostat (env_air_gge, en éq. CO₂ ÷ 28) et classes d'un extrait établi par un tiers.",
        ),
    ),
    "ipcc": (
        Text("IPCC", "GIEC"),
        Text(
            "2006 Guidelines for national greenhouse gas inventories, volumes 1 and 4.",
            "Lignes directrices 2006 pour les inventaires nationaux de gaz à effet de serre, volumes 1 et 4.",
        ),
    ),
    "fao_method": (
        Text("Method", "Méthode"),
        Text(
            "FAO, 2013. FAOSTAT's method note on enteric fermentation.",
            "FAO, 2013. Note méthodologique FAOSTAT sur la fermentation entérique.",
        ),
    ),
    "slurry": (
        Text("Pig slurry", "Lisier de porc"),
        Text(*["Espagnol S., Guingand N., Le Bras P., 2025. Facteurs d'émission en méthane, stockage porc."] * 2),
    ),
    "dairy_carbon": (
        Text("Dairy cow's carbon", "Carbone de la vache"),
        Text(*["Rencontres Recherches Ruminants, 2007, 14, 66."] * 2),
    ),
    "ademe": (
        Text("Bilan Carbone", "Bilan Carbone"),
        Text(*["ADEME, 2010. Bilan Carbone, Guide des facteurs d'émissions, version 6.1, chapitre 6."] * 2),
    ),
}
OF_THE_INVENTORY = "paper agreste faostat eurostat ecus reported ipcc"
OF_AN_AREA = "paper agreste local ecus"


def credits(names: str = OF_THE_INVENTORY) -> list[tuple[Text, Text]]:
    """The name and the credit of each source, given as keys of SOURCES with spaces between."""
    return [SOURCES[name] for name in names.split()]
