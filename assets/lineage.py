"""Which arrows the graph draws. One that only repeats a longer path is left out, so that the graph can be read."""

from collections.abc import Sequence

_ANCESTORS: dict[str, set[str]] = {}


def arrows_to(asset: str, upstream: Sequence[str]) -> set[str]:
    """The assets of `upstream` that do not already lead to another of them. Assets are declared from left to right."""
    further_back = {ancestor for name in upstream for ancestor in _ANCESTORS.get(name, ())}
    _ANCESTORS[asset] = {*upstream, *further_back}
    return set(upstream) - further_back
