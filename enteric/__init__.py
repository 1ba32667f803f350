"""The inventory in a notebook. See docs/python.md.

Bad input raises `schemas.findings.InputError`, a `ValueError`, with the message that the command line would give.
"""

from enteric._reading import connect, load
from enteric._running import run, what_if

__all__ = ["connect", "load", "run", "what_if"]
