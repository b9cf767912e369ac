"""What the server lets in, and what it may write."""

import asyncio
import base64
import http.client
import json
import re
import socket
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from pytest import approx
from starlette.requests import Request

import snailpy
from snailpy.formats.deck.from_model import as_a_deck
from snailpy.formats.files.source import load
from snailpy.gui import app, jobs
from snailpy.gui.files import OpenedFile, digest_of, offered
from snailpy.gui.scene import scene_of
from snailpy.gui.tables import sections_in, tables_of
from tests.support import printouts
from tests.support.examples import SMALL, random_section
from tests.support.page import served
from tests.support.stations import HEAD, section_text

PROJECT = HEAD + section_text(0, 103, [102.25, 100.75], 4)
TABLES = tables_of(snailpy.read_text(PROJECT))


def asker(address):
    place = urlsplit(address)

    def ask(path, body=None, **headers):
        connection = http.client.HTTPConnection(place.hostname, place.port, timeout=120)
        data = json.dumps(body) if isinstance(body, dict) else body
        whole = path if path.startswith("/") else place.path + path
        connection.request("GET" if body is None else "POST", whole, data, headers)
        response = connection.getresponse()
        status, text = response.status, response.read().decode()
        connection.close()
        return status, text

    return ask


def test_who_is_let_in_and_what_can_be_written(tmp_path):
    (legacy := tmp_path / "old.out").write_text(text := printouts.snail_style())
    with served(legacy, cwd=tmp_path) as address:
        ask, own = asker(address), f"127.0.0.1:{urlsplit(address).port}"
        assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{32}/", address)
        assert ask("")[0] == ask("main.js", Origin=f"http://{own}")[0] == 200
        for path in ("/", "/api/start", "/guess/", "/%C3%A9/"):
            assert ask(path)[0] == 403
        assert ask("", Host="walls.example")[0] == 403
        for origin in ("http://walls.example", "null", "http://127.0.0.1:1"):
            assert ask("api/live", {"tables": TABLES, "number": 0}, Origin=origin)[0] == 403
        assert ask("..%2Fapp.py")[0] == ask("../app.py")[0] == 404

        status, said = ask("api/save", {"tables": TABLES, "text": "", "path": "other.toml"})
        assert (status, "download a copy" in said) == (422, True)
        status, said = ask("api/open", b"H = 1\n" * 200_000, **{"X-Name": "big.deck"})
        assert (status, "big.deck: the file is larger than the limit" in said) == (422, True)
        for body in (b"{", b"[" * 100_000, {"tables": {"section": 5}, "number": 0}, {"number": 0}):
            assert ask("api/live", body)[0] == 422

        upgrade = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13"}
        upgrade["Sec-WebSocket-Key"] = "AAAAAAAAAAAAAAAAAAAAAA=="
        assert ask("api/socket", Origin=f"http://{own}", **upgrade)[0] == 101
        assert ask("api/socket", Origin="http://walls.example", **upgrade)[0] == 403
        assert ask("api/socket", Host="walls.example", **upgrade)[0] == 403
        assert ask("/guess/api/socket", **upgrade)[0] == 403
    assert (list(tmp_path.iterdir()), legacy.read_text()) == ([legacy], text)


def test_bad_input_and_a_port_in_use_are_refused_before_anything_starts(cli):
    Path("bad.deck").write_text("H = tall")
    assert cli("gui", "bad.deck", "--no-browser").exit_code == 2
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = cli("gui", "--no-browser", "--port", taken.getsockname()[1])
    assert (done.exit_code, "Give another with --port" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("text", "form"),
    [
        (PROJECT, "project"),
        (snailpy.deck_text(printouts.SECTION), "deck"),
        (SMALL, None),
        (printouts.snail_style(), None),
        (snailpy.to_text(snailpy.analyse(snailpy.read_text(PROJECT)[0])), None),
    ],
    ids=["a project", "our deck", "a typed deck", "a printout", "a project's report"],
)
def test_only_a_project_file_or_a_deck_of_ours_is_ever_replaced(tmp_path, text, form):
    (path := tmp_path / "wall.txt").write_text(text, encoding="utf-8")
    assert OpenedFile(path, load(path)).form == form


def test_a_file_that_was_changed_elsewhere_is_not_replaced(tmp_path):
    (path := tmp_path / "wall.toml").write_bytes(PROJECT.replace("\n", "\r\n").encode())
    file = OpenedFile(path, load(path))
    as_opened = digest_of(path.read_bytes())
    file.save(PROJECT + "# one\n", as_opened)
    assert path.read_bytes().endswith(b"]\r\n# one\r\n")
    with pytest.raises(snailpy.InputError, match="changed by another program"):
        file.save(PROJECT + "# from an older tab\n", as_opened)
    as_saved = digest_of(path.read_bytes())
    path.write_text("# theirs")
    file.reload()
    with pytest.raises(snailpy.InputError, match="changed by another program"):
        file.save(PROJECT, as_saved)
    assert path.read_text() == "# theirs"


def test_a_deck_is_not_saved_in_place_without_the_prices_on_the_page():
    assert snailpy.read_text(jobs.text_in_place(TABLES, "", as_deck=True))[0].height == 3
    with pytest.raises(snailpy.InputError, match="holds no prices"):
        jobs.text_in_place(TABLES | {"prices": {"drilling": 50}}, "", as_deck=True)


def test_corrections_are_taken_as_typed_or_as_pasted_from_a_message():
    typed = " h = 6\n\n--set LINE4=ignore --set D=25 mm"
    assert jobs.corrections_in(typed) == {"H": "6", "LINE4": "ignore", "D": "25 mm"}
    for bad in ("H 6", "H=6\nh=7"):
        with pytest.raises(snailpy.InputError):
            jobs.corrections_in(bad)


def test_a_schedule_that_fails_says_so_when_it_is_downloaded():
    rows = [102.25, 100.75]
    hemmed_in = section_text(20, 103, rows, 1) + "right_of_way = 1.2\n"
    (made,) = jobs.schedule(
        tables_of(snailpy.read_text(PROJECT.replace("cohesion = 12", "cohesion = 3") + hemmed_in)),
        [],
    )
    assert "Sta 0: Overall stability as scheduled" in " ".join(made["failures"])
    assert b"FAILS" in base64.b64decode(made["file"]).splitlines()[-1]


def test_of_checks_that_wait_for_the_compiler_only_the_newest_is_run(monkeypatch):
    page, started = app.Page(None), []
    monkeypatch.setattr(app, "_streamed", lambda lane, job, _, number, __: started.append(number))

    async def asked(number):
        async def receive():
            body = json.dumps({"tables": {}, "number": number}).encode()
            return {"type": "http.request", "body": body}

        await page.check(Request({"type": "http"}, receive))

    async def together():
        waiting = asyncio.gather(*map(asked, range(6)))
        while page.checks_asked < 6:
            await asyncio.sleep(0.01)
        page.can_check.set()
        await waiting

    with ThreadPoolExecutor(1) as apart:  # Playwright may have left a loop in this thread
        apart.submit(asyncio.run, together()).result()
    assert started == [5]


@pytest.mark.parametrize("name", offered())
def test_every_example_has_the_commands_f_on_the_page(name):
    given = snailpy.read_text(offered()[name].data)
    shown = sections_in(json.loads(json.dumps(tables_of(given))))
    assert len(shown) == len(given)
    scene = json.loads(json.dumps(scene_of(shown[-1]), allow_nan=False))
    assert scene["wedge"]["fs"] == approx(snailpy.analyse(given[-1]).governing.fs, rel=1e-9)


@pytest.mark.parametrize("seed", range(25))
def test_a_deck_comes_back_from_the_page_as_the_same_wall(seed):
    deck = random_section(seed)
    again = as_a_deck(sections_in(tables_of([deck]))[0].model)
    old, new = (
        [node.fs for node in snailpy.analyse(each, left_out=False).nodes] for each in (deck, again)
    )
    assert new == approx(old, rel=1e-7)


def test_a_deck_keeps_its_code_facing_and_checks_and_refuses_what_it_cannot_hold():
    deck = snailpy.read(Path(__file__).parents[1] / "saved/0.2-codes/wall.deck")
    again = as_a_deck(sections_in(tables_of([deck]))[0].model).model
    for name in ("code_name", "given_factors", "facing", "check_inputs", "right_of_way"):
        assert getattr(again, name) == getattr(deck.model, name)
    with pytest.raises(snailpy.InputError, match="more than one tier"):
        as_a_deck(snailpy.read_text(offered()["two-tiers.toml"].data)[0].model)


def test_the_page_takes_nothing_from_the_network_and_builds_nothing_from_markup():
    for path in app._STATIC.iterdir():
        text = path.read_text(encoding="utf-8").replace("http://www.w3.org/2000/svg", "")
        assert not re.search(r"https?://|innerHTML|outerHTML|insertAdjacentHTML", text), path.name


def test_a_printout_that_needs_a_correction_goes_on_to_the_page(cli, monkeypatch):
    opened = []
    monkeypatch.setattr("snailpy.gui.server.serve", lambda file, *_: opened.append(file.path.name))
    Path("old.out").write_text(printouts.snail_style().replace("Vertical Wall Height", "#"))
    assert (cli("gui", "old.out").exit_code, opened) == (0, ["old.out"])


def test_an_upload_that_is_broken_off_is_no_error():
    messages = iter([{"type": "http.request", "body": b"H", "more_body": True}])
    sent = []

    async def receive():
        return next(messages, {"type": "http.disconnect"})

    async def send(message):
        sent.append(message)

    scope = {"type": "http", "method": "POST", "path": "/t/api/open", "query_string": b""}
    asyncio.run(app.Page(None).app("t")(scope | {"headers": []}, receive, send))
    assert sent[0]["status"] == 400


def test_the_pages_verdict_is_for_the_whole_wall():
    weak = section_text(9, 103, [102.25, 100.75], 0.5)
    sections = snailpy.read_text(PROJECT + weak)
    answers = {k: v for each in jobs.check(tables_of(sections), 0, []) for k, v in each.items()}
    assert answers["checks"]["passed"]
    assert answers["wall"]["statement"] == snailpy.checklist(sections).judgement.statement
    assert not answers["wall"]["passed"]
