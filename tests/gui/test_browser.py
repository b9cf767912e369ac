"""The page in a real browser, against the command line."""

import json
import os
import subprocess
import sys
from urllib.parse import urlsplit

import pytest

import snailpy
from tests.support import printouts
from tests.support.examples import ROOT
from tests.support.page import (
    NO_BROWSER,
    browser_page,
    centre_of,
    find_browser,
    handle,
    served,
    settle,
)
from tests.support.stations import HEAD, section_text

if os.environ.get("SNAILPY_NEEDS_BROWSER"):
    import playwright.sync_api as playwright

    assert find_browser(), NO_BROWSER
else:
    playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
expect.set_options(timeout=120_000)
pytestmark = pytest.mark.skipif(not find_browser(), reason=NO_BROWSER)

HOSTILE = "<img src=x onerror=alert(1)>"
PROJECT = HEAD.replace("till]", f'"{HOSTILE}"]') + section_text(0, 103, [102.25, 100.75], 4)


@pytest.fixture
def page():
    with browser_page() as opened:
        faults = []
        opened.on("pageerror", lambda error: faults.append(error))
        opened.on("request", lambda sent: "//127.0.0.1:" in sent.url or faults.append(sent.url))
        yield opened
    assert faults == []


@pytest.fixture(scope="module")
def bare_server():
    """Started on no file. Each page has a browser of its own, so none sees another's edits."""
    with served() as address:
        yield address


def command(*words):
    """In a process of its own, which searches in full detail as the page's does."""
    done = subprocess.run(
        [sys.executable, "-m", "snailpy", *map(str, words), "--json"], capture_output=True, cwd=ROOT
    )
    return json.loads(done.stdout)


def field(page, path):
    return page.locator(f'#fields [name="{path}"]')


def typed(page, path, text):
    field(page, path).fill(text)
    field(page, path).press("Enter")


def downloaded(page, folder, *buttons):
    with page.expect_download() as started:
        for each in buttons:
            page.click(each)
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


@pytest.mark.slow
def test_from_a_legacy_printout_to_a_saved_design(page, tmp_path):
    legacy, scan = tmp_path / "depot.out", printouts.DAMAGE["look-alikes"](printouts.snail_style())
    legacy.write_text(scan)
    wedge, printed = page.locator("#wedge-f"), f"{snailpy.analyse(printouts.SECTION).fs:.3f}"
    with served(legacy) as address:
        page.goto(address)
        expect(page.locator("#dialog-title")).to_have_text("depot.out: the rerun agrees")
        expect(page.locator("#dialog-body")).to_contain_text(printed)
        expect(page.locator("#dialog-body")).to_contain_text("PHI1")
        page.keyboard.press("Escape")
        expect(wedge).to_have_text(printed)
        page.wait_for_selector("#governing:not(.stale) .verdict")

        # F follows while the button is still down, and the governing F is marked as old.
        x, y = centre_of(handle(page, "All the tips"))
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x - 90, y - 24, steps=5)
        expect(wedge).not_to_have_text(printed)
        expect(page.locator("#governing .state")).to_contain_text("earlier state")
        page.mouse.up()
        page.keyboard.press("Control+z")
        expect(wedge).to_have_text(printed)
        expect(page.locator("#governing .state")).to_be_empty()
        expect(page.locator("#undo")).to_be_disabled()

        typed(page, "nails.length", "5B")
        with pytest.raises(snailpy.InputError) as raised:
            snailpy.read_text(snailpy.project_text(printouts.SECTION), overrides={"LE": "5B"})
        expect(page.locator('[data-path="nails.length"] .error')).to_have_text(
            raised.value.problems[0].message
        )
        expect(page.locator("#live .state")).to_have_text("earlier state")
        expect(handle(page, "Tip of row 1")).to_be_visible()
        page.click("#undo")
        expect(page.locator("#problems")).to_be_hidden()

        page.click("#design")
        page.click("#download")
        page.click("#get-package")
        expect(page.locator("#status")).to_contain_text("Another task is running")
        page.click("#cancel")
        expect(page.locator("#status")).to_contain_text("Cancelled")
        page.click("#design")
        expect(page.locator("#status")).to_contain_text("This is the design")
        settle(page)
        expect(page.locator("#summary")).to_contain_text("PASS")
        saved = downloaded(page, tmp_path, "#save")
        deck = downloaded(page, tmp_path, "#download", "#get-deck")
        shown = wedge.inner_text(), page.inner_text("#governing-f")
    assert legacy.read_text() == scan
    found = command("check", saved)
    assert (f"{found['wedge']['fs']:.3f}", f"{found['governing_fs']:.3f}") == shown
    assert f"{snailpy.analyse(snailpy.read(deck)).fs:.3f}" == shown[0]


@pytest.mark.slow
def test_editing_by_keyboard_saving_in_place_and_losing_nothing(page, tmp_path):
    (path := tmp_path / "wall.toml").write_text(PROJECT)
    row = "section[1].rows[1]"
    with served(path) as address:
        page.goto(address)
        expect(page.locator("#picture")).to_contain_text(HOSTILE[:20])
        page.focus("#drawing")
        for key in ("Tab", "Tab", "ArrowDown", "Tab", "ArrowRight", "ArrowRight"):
            page.keyboard.press(key)
        expect(field(page, f"{row}.elevation")).to_have_value("102.15")
        expect(field(page, f"{row}.length")).to_have_value("4.2")
        page.keyboard.press("Enter")
        page.keyboard.type("450 cm\n")
        expect(page.locator("#picture")).to_contain_text("4.5 m")
        page.keyboard.press("Shift+Tab")
        page.keyboard.press("Insert")
        expect(handle(page, "Row 3")).to_be_visible()

        page.click("#tabs >> text=Ground")
        for part in ("water", "layers"):
            page.click(f'[aria-label="Add to section[1].{part}"]')
        expect(handle(page, "Water, point 2")).to_be_visible()
        page.click('[aria-label="Remove section[1].layers[2]"]')
        page.click("#add-section")
        expect(page.locator("#section option")).to_have_count(2)
        page.click("#remove-section")

        page.wait_for_selector("#map-card:not(.stale) .present")
        page.focus("#map")
        page.keyboard.press("ArrowUp")
        promised = page.inner_text("#map-note").rpartition(" ")[2]
        page.keyboard.press("Enter")
        expect(page.locator("#wedge-f")).to_have_text(promised)

        page.reload()
        expect(page.locator("#status")).to_contain_text("unsaved edits are back")
        expect(page.locator("#wedge-f")).to_have_text(promised)
    typed(page, "nails.inclination", "12")
    expect(page.locator("#status")).to_contain_text("The server has stopped")
    assert path.read_text() == PROJECT

    with served(path, port=urlsplit(address).port) as again:
        page.goto(again)
        expect(field(page, "nails.inclination")).to_have_value("12")
        page.keyboard.press("Control+s")
        expect(page.locator("#status")).to_contain_text("Saved wall.toml")
        expect(page.locator("#dirty")).to_be_empty()
        shown = page.inner_text("#wedge-f")
        schedule = downloaded(page, tmp_path, "#download", "#get-schedule")
        package = downloaded(page, tmp_path, "#download", "#get-package")
    assert "[soil." in path.read_text().split("# from borehole 3")[0].splitlines()[-1]
    assert f"{snailpy.analyse(snailpy.read(path)).fs:.3f}" == shown
    assert snailpy.read(package) == snailpy.read(path)
    assert len(schedule.read_text().splitlines()) == 1 + 3


def drop(page, name, text):
    files = page.evaluate_handle(
        """([name, text]) => {
            const dropped = new DataTransfer();
            dropped.items.add(new File([text], name));
            return dropped;
        }""",
        [name, text],
    )
    page.dispatch_event("body", "drop", {"dataTransfer": files})


@pytest.mark.slow
def test_a_dropped_file_opens_and_a_late_answer_replaces_no_newer_one(page, bare_server):
    page.goto(bare_server)
    expect(page.locator("#dialog")).to_contain_text("New wall, in metric units")
    held = []
    page.route("**/api/check", lambda route: held.append((route, route.fetch())), times=1)
    drop(page, "dropped.toml", PROJECT)
    expect(page.locator("#name")).to_have_text("dropped.toml")
    while not held:
        page.wait_for_timeout(50)
    typed(page, "section[1].rows[2].length", "1")
    settle(page)
    newer = page.inner_text("#governing-f")
    (route, response), *_ = held
    with page.expect_response("**/api/check"):
        route.fulfill(response=response)
    page.wait_for_timeout(200)
    assert page.inner_text("#governing-f") == newer
    page.keyboard.press("Control+z")
    expect(page.locator("#governing-f")).not_to_have_text(newer)


def opened(page, address, name, text):
    page.goto(address)
    expect(page.locator("#dialog")).to_be_visible()
    drop(page, name, text)


def test_what_is_typed_is_kept_and_goes_where_it_was_meant(page, bare_server):
    opened(page, bare_server, "a.toml", PROJECT + "toe = [0, 100]\nwater = [[0, 100], [9, 101]]\n")
    first, second = (f"section[1].rows[{k}]" for k in (1, 2))
    toe, water = (handle(page, name) for name in ("Ground, point 2", "Water, point 1"))
    assert centre_of(water)[1] - centre_of(toe)[1] > 12

    # The drawing is stale meanwhile, and has not the length that is typed here.
    typed(page, "nails.inclination", "steep")
    typed(page, f"{second}.length", "300 cm")
    handle(page, "All the tips").click()
    page.fill("#beside input", "550 cm")
    page.keyboard.press("Enter")
    typed(page, "nails.inclination", "15")
    for length in ("5.5", "4.5"):
        expect(page.locator(f"#picture >> text=/^{length} m/")).to_have_count(1)

    field(page, f"{first}.inclination").fill("20")
    field(page, f"{second}.bar").click()
    page.keyboard.type("H32")
    page.reload()
    expect(field(page, f"{first}.inclination")).to_have_value("20")
    expect(field(page, f"{second}.bar")).to_have_value("H32")

    page.click("#tabs >> text=Ground")
    page.click('[aria-label="Remove section[1].ground[2]"]')
    expect(field(page, "section[1].toe[1]")).to_have_value("")
    page.click("#undo")
    typed(page, "section[1].water[2][2]", "10200 cm")
    page.click('[aria-label="Add a point after section[1].water[1]"]')
    expect(field(page, "section[1].water[2][2]")).to_have_value("101")

    page.click("#tabs >> text=Soils")
    page.locator('#fields [name^="name of"]').fill("till")
    page.locator('#fields [name$=".cohesion"]').click()
    expect(field(page, "soil.till.cohesion")).to_be_focused()
    page.locator('#fields [name^="name of"]').fill("drift")
    with page.expect_download() as started:
        page.keyboard.press("Control+s")
    assert "[soil.drift]        # from borehole 3" in started.value.path().read_text()


@pytest.mark.slow
def test_readings_and_the_wedges_warnings_are_shown_and_outlast_a_reload(page, bare_server):
    opened(page, bare_server, "a.toml", PROJECT + "[search]\nend = 2\n[checks]\ntest_row = 1\n")
    expect(page.locator("#live")).to_contain_text("Warnings about the wedge")
    drop(page, "test.csv", (ROOT / "inputs" / "design" / "pull-test.csv").read_text())
    expect(page.locator("#status")).to_contain_text("now among the checks")
    page.reload()
    expect(page.locator("#checks")).to_contain_text("Bond proved by the test")


def test_a_reload_finds_the_tabs_own_edits_whatever_another_has_kept(page, bare_server):
    opened(page, bare_server, "a.toml", PROJECT)
    typed(page, "nails.inclination", "20")
    page.evaluate(
        """() => {
            const key = localStorage.key(0);
            localStorage[key] = localStorage[key].replace('"inclination":20', '"inclination":11');
        }"""
    )
    page.reload()
    expect(field(page, "nails.inclination")).to_have_value("20")


def test_the_handles_of_an_earlier_drawing_edit_no_other_row(page, bare_server):
    opened(page, bare_server, "a.toml", PROJECT)
    expect(handle(page, "Row 2")).to_be_visible()
    typed(page, "nails.inclination", "steep")
    page.click('[aria-label="Remove section[1].rows[1]"]')
    handle(page, "Tip of row 1").press("ArrowRight")
    expect(page.locator("#problems")).to_be_visible()
    expect(field(page, "section[1].rows[1].length")).to_have_value("4")


def test_a_printout_with_a_value_lost_opens_with_a_correction(page, bare_server):
    lines = printouts.snail_style().splitlines(keepends=True)
    opened(page, bare_server, "a.out", "".join(x for x in lines if "Vertical Wall Height" not in x))
    expect(page.locator("#dialog-body")).to_contain_text("--set H=")
    page.fill("#corrections", f"H={printouts.SECTION.height / 0.3048:g}")
    page.click("text=Open with these corrections")
    expect(page.locator("#dialog-title")).to_have_text("a.out: the rerun agrees")
