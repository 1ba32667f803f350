"""What is set beside the inventory, and never added to it."""

import methods.analysis.uncertainty
from assets.stage import Run, Stage, stage
from methods import scenarios
from methods.analysis import cross_checks, reporting
from methods.companions import bilan_carbone, dairy_carbon, products, slurry
from methods.herd.statistics import animals_present
from methods.world.inventory import world


@stage("results")
def comparison(run: Run, emissions: Stage, statistics: Stage, observations: Stage) -> Stage:
    """Our figures beside France's reports, Tier 1, Tier 2 and the paper's equations; UNFCCC table 3.A."""
    rows = emissions["emissions"]
    present = animals_present(statistics["statistics"], rows["year"])
    return Stage(
        {
            "comparison": cross_checks.comparison(rows, present, observations["forms"]["reported"]),
            "derived_factors": cross_checks.derived_factors(),
            "weekly_dairy_check": cross_checks.weekly_dairy_check(),
            "dairy_cross_check": cross_checks.dairy_cross_check(rows),
            "crt_table_3a": reporting.crt_table_3a(rows, present),
        }
    )


@stage("results")
def uncertainty(run: Run, emissions: Stage) -> Stage:
    """Level and trend by IPCC approaches 1 and 2, what contributes most, and the key categories."""
    rows = emissions["emissions"]
    return Stage(methods.analysis.uncertainty.uncertainty(rows) | {"key_categories": reporting.key_categories(rows)})


@stage("results")
def scenario_emissions(run: Run, emissions: Stage, observations: Stage) -> Stage:
    """The user's scenarios, with each lever's contribution."""
    forms = observations["forms"]
    return Stage(*scenarios.scenarios(emissions["emissions"], forms["scenarios"], forms["scenario_changes"]))


@stage("results", checks={"world": "No cattle are left out, counted twice, or given a growth rate in vain."})
def world_emissions(run: Run, observations: Stage) -> Stage:
    """FAOSTAT's Tier 1 for every country in the files, with totals, gaps and projections."""
    return Stage(*world(observations["observations"], observations["forms"]["growth"], run.settings.gwp))


@stage("results", shows="product_footprints")
def companions(run: Run, emissions: Stage, statistics: Stage, observations: Stage) -> Stage:
    """Pig slurry, the dairy cow's carbon balance, and Bilan Carbone."""
    forms = observations["forms"]
    balance, findings = dairy_carbon.dairy_carbon(forms["ration"])
    tables = {
        "slurry_methane": slurry.slurry_methane(forms["slurry"]),
        **balance,
        **bilan_carbone.herd(statistics["statistics"], emissions["emissions"]),
        "product_footprints": products.product_footprints(),
        "bilan_carbone_factors": bilan_carbone.catalogue(),
        "activity_footprints": bilan_carbone.footprints(forms["activities"]),
    }
    return Stage(tables, findings)
