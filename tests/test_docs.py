import re

import pytest

from outputs.refresh import with_variable_table
from tests.support.examples import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_table_of_variables_is_current():
    page = (ROOT / "docs" / "deck.md").read_text(encoding="utf-8")
    assert "| `PHI1` … `PHI20` | friction angle | 0 to 60 degrees |" in page
    assert with_variable_table(page) == page


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
