"""Certificates that the tests make, and proxy settings."""

import os
import ssl
import sys

import pytest
import trustme
from helpers import enteric
from publishers_site import site, stocks

from schemas.findings import InputError, OutputError
from sources.download import connection

ROOT = trustme.CA()
INTERMEDIATE = ROOT.create_child_ca()
PEM = INTERMEDIATE.cert_pem.bytes()
DER = ssl.PEM_cert_to_DER_cert(PEM.decode())


@pytest.fixture
def secure_site(tmp_path_factory, monkeypatch):
    """Starts a site that sends its own certificate alone. ROOT stands for the usual roots."""
    folder = tmp_path_factory.mktemp("certificates")
    ROOT.cert_pem.write_to_path(folder / "roots.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(folder / "roots.pem"))

    def start(issuer=INTERMEDIATE, name="127.0.0.1"):
        issued = issuer.issue_cert(name)
        (folder / "site.pem").write_bytes(issued.private_key_pem.bytes() + issued.cert_chain_pems[0].bytes())
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(folder / "site.pem")
        return site(tls)

    return start


def saved(folder, content):
    (folder / "authority").write_bytes(content)
    return folder / "authority"


def test_a_missing_intermediate_is_named_at_once(secure_site, fetch, pauses):
    with secure_site() as server, pytest.raises(OutputError) as caught:
        fetch(server, "agreste", "/")
    assert "http://crt.harica.gr/HARICA-GEANT-TLS-R1.cer" in str(caught.value)
    assert "--ca-file" in str(caught.value)
    assert (pauses, server.asked) == ([], [])


@pytest.mark.parametrize(
    "content",
    [PEM, DER, "\ufeff# Autorité\n".encode() + trustme.CA().cert_pem.bytes() + PEM.replace(b"\n", b"\r\n")],
    ids=["PEM", "DER", "bundle"],
)
def test_the_intermediate_is_taken_in_either_form(secure_site, fetch, tmp_path, content):
    with secure_site() as server:
        server.publish("2026-01-01", stocks(1))
        assert fetch(server, ca_file=saved(tmp_path, content))[0].is_new


def test_the_usual_roots_stay_trusted(secure_site, fetch, tmp_path):
    with secure_site(ROOT) as server:
        server.publish("2026-01-01", stocks(1))
        assert fetch(server, ca_file=saved(tmp_path, trustme.CA().cert_pem.bytes()))[0].is_new


@pytest.mark.parametrize(("issuer", "name"), [(trustme.CA(), "127.0.0.1"), (INTERMEDIATE, "another.invalid")])
def test_verification_stays_on(secure_site, fetch, tmp_path, issuer, name):
    with secure_site(issuer, name) as server, pytest.raises(OutputError, match="CERTIFICATE_VERIFY_FAILED"):
        fetch(server, ca_file=saved(tmp_path, DER))


@pytest.mark.parametrize(
    "content", [b"", b"<html>Not found</html>", DER[:100], None], ids=["empty", "page", "cut", "absent"]
)
def test_a_file_without_a_certificate_is_bad_usage(server, fetch, tmp_path, content):
    path = tmp_path / "authority" if content is None else saved(tmp_path, content)
    with pytest.raises(InputError, match=r"--ca-file .*authority: (found no certificate|cannot be read)"):
        fetch(server, ca_file=path)


def test_the_variable_reaches_the_command_line(secure_site, tmp_path, monkeypatch):
    monkeypatch.setenv("ENTERIC_CA_FILE", str(saved(tmp_path, DER)))
    with secure_site() as server:
        server.publish("2026-01-01", stocks(1))
        result = enteric("fetch", "faostat", "--url", f"{server.url}/list", cwd=tmp_path)
    assert "downloaded" in result.stdout, result.stderr


@pytest.mark.parametrize("proxy", ["socks5://{}", "socks4://me:secret@{}", "http://{}x"])
def test_a_proxy_that_cannot_be_used_is_a_failed_download(server, fetch, monkeypatch, proxy):
    monkeypatch.setitem(sys.modules, "socksio", None)
    monkeypatch.setenv("ALL_PROXY", proxy.format(server.url.removeprefix("http://")))
    with pytest.raises(OutputError, match=r"the proxy setting \(ALL_PROXY\) cannot be used") as caught:
        fetch(server)
    assert "secret" not in str(caught.value)


def test_the_systems_roots_are_trusted(secure_site, fetch, monkeypatch):
    """Linux keeps them in a file, which truststore finds. A ministry's proxy adds its own authority there."""
    roots = os.environ["SSL_CERT_FILE"]
    monkeypatch.delenv("SSL_CERT_FILE")
    monkeypatch.setattr(
        ssl.SSLContext, "set_default_verify_paths", lambda context: context.load_verify_locations(roots)
    )
    with secure_site(ROOT) as server, connection.client(5, None) as client:
        assert client.get(server.url).status_code == 403  # the site's answer to an unknown path
