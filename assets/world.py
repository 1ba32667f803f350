"""The world, and the companion methods. Neither enters France's inventory."""

from assets.inputs import Observations
from assets.inventory import Emissions, Statistics
from assets.results import Run, Stage
from assets.stage import stage
from methods.companions import activities, bilan_carbone, dairy_carbon, products, slurry
from methods.review.companions import review_dairy_carbon
from methods.review.world import review_world
from methods.world.inventory import world_tables


@stage("results", checks={"world": "Coverage holds; nothing is assumed, left out or counted twice."})
def world_emissions(run: Run, observations: Observations) -> Stage:
    """FAOSTAT's Tier 1 for every country in the files, with totals, gaps and projections."""
    tables = world_tables(observations.observations, observations.forms.growth, run.settings.gwp)
    return Stage(tables, review_world(tables, observations.observations, observations.forms.growth))


@stage("results", shows="product_footprints")
def companions(run: Run, emissions: Emissions, statistics: Statistics, observations: Observations) -> Stage:
    """Pig slurry, the dairy cow's carbon balance, and Bilan Carbone."""
    forms = observations.forms
    tables = {
        "slurry_methane": slurry.slurry_methane(forms.slurry),
        **dairy_carbon.carbon_tables(forms.ration),
        **bilan_carbone.herd(statistics.statistics, emissions.emissions),
        "product_footprints": products.product_footprints(),
        "bilan_carbone_factors": activities.catalogue(),
        "activity_footprints": activities.footprints(forms.activities),
    }
    return Stage(tables, review_dairy_carbon(tables))
