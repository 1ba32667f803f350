"""The HTTP client. It always verifies the server's certificate."""

import os
import re
import ssl
from pathlib import Path

import certifi
import httpx
import truststore

from schemas._messages import tr
from schemas.findings import InputError
from sources.download.patience import RefusedError, reason

_PEM = re.compile(rb"-----BEGIN CERTIFICATE-----[\w\s+/=]+-----END CERTIFICATE-----")
_PROXY_VARIABLES = ("http_proxy", "https_proxy", "all_proxy", "no_proxy")


def client(timeout_seconds: float, ca_file: Path | None) -> httpx.Client:
    """A client that trusts the system's roots, the usual ones and `ca_file`, and uses the environment's proxy."""
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    named = os.environ.get("SSL_CERT_FILE") or None, os.environ.get("SSL_CERT_DIR") or None
    context.load_verify_locations(*(named if any(named) else [certifi.where()]))  # a container may have no roots
    if ca_file:
        _add(ca_file, context)
    try:
        return httpx.Client(timeout=timeout_seconds, follow_redirects=True, verify=context)
    except (ImportError, ValueError, httpx.InvalidURL) as error:  # SOCKS needs a package that we do not install
        names = ", ".join(sorted(name for name in os.environ if name.lower() in _PROXY_VARIABLES))
        raise RefusedError(
            tr(
                "the proxy setting ({variables}) cannot be used: {reason}",
                variables=names or tr("of the system"),
                reason=reason(error),
            )
        ) from error


def check(ca_file: Path | None) -> None:
    """Raises an InputError if `ca_file` is given and holds no certificate."""
    if ca_file:
        _add(ca_file, ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT))


def _add(ca_file: Path, context: ssl.SSLContext) -> None:
    try:
        context.load_verify_locations(cadata=_certificates(ca_file.read_bytes()))
    except (ssl.SSLError, ValueError) as error:
        raise InputError(
            tr("--ca-file {ca_file}: found no certificate; expected one in PEM or DER form", ca_file=ca_file)
        ) from error
    except OSError as error:
        raise InputError(
            tr("--ca-file {ca_file}: cannot be read ({reason})", ca_file=ca_file, reason=error.strerror)
        ) from error
    context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN  # an intermediate is enough, as it is from Python 3.13 on


def _certificates(content: bytes) -> str | bytes:
    """As `ssl` takes them: PEM as text, without the comments around it, and DER as bytes."""
    if not content:
        raise ValueError("the file is empty")
    blocks = _PEM.findall(content)
    return b"\n".join(blocks).decode("ascii") if blocks else content
