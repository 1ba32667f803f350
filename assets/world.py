"""The world, and the companion methods. Neither enters France's inventory."""

import dagster as dg
import pandas as pd

from assets._checks import checks_of
from assets._io_manager import stored
from assets._step import step
from assets.inputs import Observations
from assets.resources import RunSettings
from assets.results import Stage
from methods.companions import activities, bilan_carbone, dairy_carbon, products, slurry
from methods.review.companions import review_dairy_carbon
from methods.review.world import review_world
from methods.world.inventory import world_tables


@dg.asset(group_name="results", **stored("world_emissions"))
@step
def world_emissions(settings: RunSettings, observations: Observations) -> Stage:
    """FAOSTAT's Tier 1 for every country in the files, with totals, gaps and projections."""
    tables = world_tables(observations.observations, observations.forms.growth, settings.gwp)
    return Stage(tables, review_world(tables, observations.observations, observations.forms.growth))


_checks = checks_of(world_emissions, world="Coverage holds; nothing is assumed, left out or counted twice.")


@dg.asset(group_name="results", **stored("product_footprints"))
@step
def companions(emissions: pd.DataFrame, statistics: pd.DataFrame, observations: Observations) -> Stage:
    """Pig slurry, the dairy cow's carbon balance, and Bilan Carbone."""
    forms = observations.forms
    tables = {
        "slurry_methane": slurry.slurry_methane(forms.slurry),
        **dairy_carbon.carbon_tables(forms.ration),
        **bilan_carbone.herd(statistics, emissions),
        "product_footprints": products.product_footprints(),
        "bilan_carbone_factors": activities.catalogue(),
        "activity_footprints": activities.footprints(forms.activities),
    }
    return Stage(tables, review_dairy_carbon(tables))
