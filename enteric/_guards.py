"""What every function of the package does before it imports the rest of the product, and when it fails."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

INSTALLED_IN = Path(__file__).resolve().parents[1]


def check_not_hidden(*packages: str) -> None:
    """Python looks in the working folder first, so a user's `sources.py` or `assets/` would be taken for ours."""
    for name in packages:
        spec = find_spec(name)
        found = Path(spec.origin or next(iter(spec.submodule_search_locations or ()), "")) if spec else None
        if found and found.resolve().parent != INSTALLED_IN / name:
            raise ImportError(
                f"{found} hides the package `{name}` of enteric-inventory. Rename it or work in another folder, then "
                "restart Python.",
                name=name,
                path=str(found),
            )


@contextmanager
def using(*packages: str) -> Iterator[None]:
    """The body may import these packages. Its errors are worded in the user's language, as on the command line."""
    check_not_hidden("schemas", *packages)
    from schemas._language import language
    from schemas._messages import WordedError, as_text

    try:
        yield
    except WordedError as error:
        if language() == "en":
            raise
        raise type(error)(as_text(error).to(language())) from None
