"""Conversions between gases, carbon and their equivalents."""

from methods import parameters

CH4_PER_C = 16 / 12
CO2_PER_C = 44 / 12
DEFAULT_GWP_SET = "AR5"


def gwp(gwp_set: str, gas: str = "ch4") -> float:
    """The 100-year warming potential of `ch4` or `n2o` in an IPCC report, in kg of CO2e per kg."""
    return parameters.values("ipcc")[f"gwp_{gas}_{gwp_set}"]
