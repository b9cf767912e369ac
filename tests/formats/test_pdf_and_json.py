import io
import json
import logging
import warnings

import pypdf
import pytest

import snailpy
from tests.support.printouts import SECTION, as_pdf

DECK = snailpy.deck_text(SECTION)


def encrypted(password):
    ciphers = "cryptography.hazmat.primitives.ciphers"
    pytest.importorskip(ciphers, reason="the library for AES does not load", exc_type=ImportError)
    writer, buffer = pypdf.PdfWriter(clone_from=io.BytesIO(as_pdf(DECK))), io.BytesIO()
    writer.encrypt(password, "owner", algorithm="AES-256")
    writer.write(buffer)
    return buffer.getvalue()


def test_a_protected_pdf_is_read_unless_it_needs_a_password(read_text, errors_of):
    assert read_text(encrypted("")) == SECTION
    assert "needs a password" in errors_of(encrypted("secret"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_json_is_read_in_any_unicode_encoding(read_text, encoding):
    assert read_text(f"{json.dumps({'deck': DECK})}\r\n".encode(encoding)) == SECTION


def test_reading_a_pdf_leaves_the_warnings_and_logging_of_others_alone(read_text, monkeypatch):
    during, extract = [], pypdf.PageObject.extract_text

    def watched(page, **options):
        during.append((list(warnings.filters), logging.getLogger("pypdf").level))
        return extract(page, **options)

    monkeypatch.setattr(pypdf.PageObject, "extract_text", watched)
    read_text(as_pdf(DECK))
    assert during[0] == (warnings.filters, logging.getLogger("pypdf").level)


def test_only_our_own_reading_of_a_flawed_pdf_is_quiet(read_text, caplog):
    flawed = as_pdf(DECK).replace(b"startxref\n", b"startxref\n1")
    assert read_text(flawed) == SECTION
    assert not caplog.records
    pypdf.PdfReader(io.BytesIO(flawed))
    assert caplog.records
