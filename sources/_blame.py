"""Whose file a problem is in, so that the step of that publisher is the one that fails."""

from collections.abc import Iterator
from contextlib import contextmanager

from schemas.findings import InputError


@contextmanager
def blamed_on(publisher: str | None) -> Iterator[None]:
    """An InputError that is raised within is about a file of `publisher`, unless it already names another."""
    try:
        yield
    except InputError as error:
        vars(error)["_publisher"] = publisher_of(error) or publisher
        raise


def publisher_of(error: InputError) -> str | None:
    """None for a sheet of the user's own, and for a file that could not be read far enough to tell."""
    return vars(error).get("_publisher")
