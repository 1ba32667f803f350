"""The language of the terminal. That of the documents is the option --lang."""

import ctypes
import os
import sys

from schemas.findings import Language

_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")  # gettext's, in its order
_FRENCH_ON_WINDOWS = 0x0C  # the low byte of the display language, whatever the country


def language() -> Language:
    """The first of the user's languages that we speak, and otherwise English."""
    wanted = next(filter(None, map(os.environ.get, _VARIABLES)), None)
    if wanted is None and sys.platform == "win32":
        return "fr" if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0xFF == _FRENCH_ON_WINDOWS else "en"
    for name in (wanted or "").lower().split(":"):
        if name.startswith(("fr_", "fr-", "fr.", "french")) or name == "fr":
            return "fr"
        if name.startswith("en") or name.partition(".")[0] in ("c", "posix"):
            break
    return "en"
