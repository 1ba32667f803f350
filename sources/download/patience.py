"""Which failures are worth another try, and how long to wait before it."""

import ssl
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import Literal, TypeVar

import httpx

from schemas._messages import WordedError, as_str, fill, tr, tr_plural

T = TypeVar("T")
Setback = Literal["fault", "denial"]

LONGEST_WAIT_SECONDS = 900  # all the pauses for one publisher, added up
DENIAL_PAUSE_FACTOR = 20  # Agreste's server is reported to relent after 20 s or more
DENIAL_EXTRA_ATTEMPTS = 2


class RefusedError(WordedError):
    """Asking again would not help."""


class DeniedError(WordedError):
    """The server turned the request away, and may accept it later."""


@dataclass
class Patience:
    """Pauses double each time. After a fault, such as a cut connection, they start short; after a denial, long."""

    attempts: int
    first_pause_seconds: float
    pause: Callable[[float, str], None]  # is given the seconds to wait, and the reason
    waited_seconds: float = 0

    def ask(self, request: Callable[[], T]) -> T:
        """The result of `request`, which is made again for as long as that may help."""
        setbacks: Counter[Setback] = Counter()
        while True:
            try:
                return request()
            except (httpx.HTTPError, DeniedError) as error:
                setback = _setback(error)
                if setback is None:
                    raise
                setbacks[setback] += 1
                self._wait(error, setback, setbacks[setback])

    def _wait(self, error: Exception, setback: Setback, count: int) -> None:
        attempts, first_pause = self.attempts, self.first_pause_seconds
        if setback == "denial":
            attempts, first_pause = attempts + DENIAL_EXTRA_ATTEMPTS, first_pause * DENIAL_PAUSE_FACTOR
        if count >= attempts:
            raise RefusedError(
                tr_plural("{reason} (tried once)", "{reason} (tried {count} times)", count, reason=reason(error))
            ) from error
        seconds = max(first_pause * 2 ** (count - 1), _seconds_asked_for(error))
        if self.waited_seconds + seconds > LONGEST_WAIT_SECONDS:
            pattern = tr(
                "{reason}, and waiting {seconds:,.0f} s more would pass the limit of {limit} s; try again later"
            )
            raise RefusedError(
                fill(pattern, reason=reason(error), seconds=seconds, limit=LONGEST_WAIT_SECONDS)
            ) from error
        self.waited_seconds += seconds
        self.pause(seconds, reason(error))


def reason(error: Exception) -> str:
    """What went wrong, in one line."""
    if isinstance(error, httpx.HTTPStatusError):
        status = f"{error.response.status_code} {error.response.reason_phrase}".strip()
        return as_str(tr("the server answered {status}", status=status))
    if isinstance(error, RefusedError | DeniedError):
        return str(error)
    return str(error).partition("\n")[0] or type(error).__name__


def is_about_a_certificate(error: BaseException | None) -> bool:
    while error is not None and not isinstance(error, ssl.SSLCertVerificationError):
        error = error.__cause__ or error.__context__
    return error is not None


def _setback(error: Exception) -> Setback | None:
    """None for a failure that will not pass."""
    if isinstance(error, DeniedError):
        return "denial"
    if isinstance(error, httpx.HTTPStatusError):
        status = error.response.status_code
        if status in (httpx.codes.BAD_REQUEST, httpx.codes.TOO_MANY_REQUESTS):
            return "denial"
        return "fault" if error.response.is_server_error or status == httpx.codes.REQUEST_TIMEOUT else None
    if isinstance(error, httpx.UnsupportedProtocol) or is_about_a_certificate(error):
        return None
    return "fault" if isinstance(error, httpx.TransportError) else None


def _seconds_asked_for(error: Exception) -> float:
    """The header Retry-After holds seconds or a date. 0 if there is none that can be read."""
    asked = error.response.headers.get("retry-after", "") if isinstance(error, httpx.HTTPStatusError) else ""
    if asked.isdecimal():
        return float(asked)
    try:
        date = parsedate_to_datetime(asked)
    except (ValueError, OverflowError):
        return 0
    return (date.replace(tzinfo=date.tzinfo or UTC) - datetime.now(UTC)).total_seconds()
