"""Asset checks that report what an asset's own calculation found."""

from collections.abc import Iterator

import dagster as dg

from assets import display
from assets.results import Stage

NOT_IN_EVERY_RUN = ("downloads", "new_year")


def checks_of(asset: dg.AssetsDefinition, **descriptions: str) -> dg.AssetChecksDefinition:
    """One check for each topic of findings. A warning fails its check; an error has already failed the asset.

    A topic that the result lists under `not_checked` gets no verdict, and Dagster shows its check as skipped.
    """

    @dg.multi_asset_check(
        name=f"{asset.op.name}_checks",
        specs=[
            dg.AssetCheckSpec(topic, asset=asset.key, description=description, blocking=topic not in NOT_IN_EVERY_RUN)
            for topic, description in descriptions.items()
        ],
        ins={"result": dg.AssetIn(asset.key)},
        can_subset=True,
    )
    def checks(context: dg.AssetCheckExecutionContext, result: Stage | None) -> Iterator[dg.AssetCheckResult]:
        for key in sorted(context.selected_asset_check_keys):
            if result is None or key.name not in result.extras.get("not_checked", ()):
                yield _report(key, result)

    return checks


def _report(key: dg.AssetCheckKey, result: Stage | None) -> dg.AssetCheckResult:
    if result is None:
        return dg.AssetCheckResult(
            asset_key=key.asset_key,
            check_name=key.name,
            passed=False,
            severity=dg.AssetCheckSeverity.WARN,
            description="Nothing has been published yet.",
        )
    return display.check_result(key, [finding for finding in result.findings if finding.topic == key.name])
