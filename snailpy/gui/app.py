"""The routes. They are for the page alone, and are no part of the public API."""

import asyncio
import base64
import io
import json
import re
import secrets
import threading
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response, StreamingResponse
from starlette.routing import Mount, Route, WebSocketRoute
from starlette.websockets import WebSocket, WebSocketDisconnect

import snailpy
from snailpy import limits
from snailpy.errors import InputError, one_line
from snailpy.formats.files.source import Source, read_stream, refuse
from snailpy.formats.output.json_data import Data
from snailpy.gui import jobs
from snailpy.gui.files import OpenedFile, digest_of, offered
from snailpy.gui.lanes import Job, Lane, problems_of
from snailpy.gui.scene import scene_of
from snailpy.gui.tables import lengths, schema, sections_in

_STATIC = Path(__file__).parent / "static"
# Not left to `mimetypes`, which on Windows may call a script plain text.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_LINES = "application/x-ndjson"
_KEPT_ORIGINALS = 8
LARGEST_REQUEST = 4 * limits.MAX_TEXT_BYTES
_Handler = Callable[[Request], Awaitable[Response]]


class Page:
    """The page holds the project, and sends it with each request. So little is kept here."""

    def __init__(self, file: OpenedFile | None) -> None:
        self.file, self.offered = file, offered()
        self.checks, self.tasks = Lane(abrupt=False), Lane(abrupt=True)
        self.can_draw, self.can_check = threading.Event(), threading.Event()
        self.originals: dict[str, jobs.Original] = {}  # the last few opened, by random names
        self.checks_asked = 0

    def warm_up(self) -> None:
        """In the background, so that the page opens at once."""

        def drawing() -> None:
            try:
                scene_of(sections_in(self._starter())[0])
            finally:
                self.can_draw.set()

        def checking() -> None:
            self.checks.run(self.checks.cancel(), lambda message: None, jobs.warm_up)
            self.can_check.set()

        for work in (drawing, checking):
            threading.Thread(target=work, daemon=True).start()

    def _starter(self) -> Data:
        source = self.offered["new-metric.toml"]
        tables: Data = jobs.about_sections(source, snailpy.read_text(source.data))["tables"]
        return tables

    def close(self) -> None:
        self.checks.close()
        self.tasks.close()

    def app(self, token: str) -> Starlette:
        posts: list[_Handler] = [self.live, self.check, self.design, self.cancel, self.open]
        posts += [self.text, self.save, self.package, self.schedule]
        routes = [
            Route("/api/start", self.start),
            Route("/api/status", self.status),
            *(Route(f"/api/{each.__name__}", each, methods=["POST"]) for each in posts),
            WebSocketRoute("/api/socket", self.socket),
            Route("/", self.static),
            Route("/{name}", self.static),
        ]
        handlers: Any = {InputError: _refused, ClientDisconnect: _abandoned}
        return Starlette(routes=[Mount(f"/{token}", routes=routes)], exception_handlers=handlers)

    async def static(self, request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        if path := next((each for each in _STATIC.iterdir() if each.name == name), None):
            return Response(path.read_bytes(), media_type=_TYPES[path.suffix])
        return Response("There is no such page.", 404, media_type="text/plain")

    async def start(self, request: Request) -> Response:
        file = self.file and {"name": self.file.path.name, "identity": self.file.identity}
        titles = {name: _title_of(source) for name, source in self.offered.items()}
        about = {"version": snailpy.__version__, "schema": schema(), "lengths": lengths()}
        return JSONResponse(about | {"file": file, "offered": titles})

    async def status(self, request: Request) -> Response:
        return JSONResponse(
            {"can_draw": self.can_draw.is_set(), "can_check": self.can_check.is_set()}
        )

    async def live(self, request: Request) -> Response:
        return JSONResponse(await self._scene(await _body(request, LARGEST_REQUEST, "the project")))

    async def socket(self, socket: WebSocket) -> None:
        """As `live`, for a drag: in the browser, a request of its own costs more than the F."""
        await socket.accept()
        with suppress(WebSocketDisconnect):
            async for text in socket.iter_text():
                try:
                    answer = await self._scene(text)
                except InputError as error:
                    answer = problems_of(error)
                await socket.send_json(answer)

    async def _scene(self, asked: bytes | str) -> Data:
        """The tables have only the one section, which is this `number` of the project's."""
        body = _parsed(asked, tables=dict, number=int)
        if not self.can_draw.is_set():
            await run_in_threadpool(self.can_draw.wait)
        # A few milliseconds' work: handing it to a thread would add as much again.
        return scene_of(sections_in(body["tables"], body["number"])[0])

    async def check(self, request: Request) -> Response:
        body = await _fields(request, tables=dict, number=int)
        mine = self.checks_asked = self.checks_asked + 1
        await run_in_threadpool(self.can_check.wait)
        # Those that waited for the compiler wake in any order, and each would end the one before.
        if mine != self.checks_asked:
            return Response('{"cancelled": true}\n', media_type=_LINES)
        return _streamed(self.checks, jobs.check, body["tables"], body["number"], _readings(body))

    async def design(self, request: Request) -> Response:
        return _streamed(self.tasks, jobs.design, (await _fields(request, tables=dict))["tables"])

    async def package(self, request: Request) -> Response:
        body = await _fields(request, tables=dict, original=str)
        original = self.originals.get(body["original"])
        return _streamed(self.tasks, jobs.package, body["tables"], _readings(body), original)

    async def schedule(self, request: Request) -> Response:
        body = await _fields(request, tables=dict)
        return _streamed(self.tasks, jobs.schedule, body["tables"], _readings(body))

    async def cancel(self, request: Request) -> Response:
        self.tasks.cancel()
        return JSONResponse({})

    async def open(self, request: Request) -> Response:
        """An example, the file that the page was opened on, or else the bytes that are sent.

        `set` has corrections, as the commands' --set takes them.
        """
        name, which = one_line(unquote(request.headers.get("x-name", ""))), request.query_params
        form = None
        if which.get("example") in self.offered:
            source = self.offered[which["example"]]
        elif "own" in which and self.file:
            self.file.reload()
            source, form = self.file.source, self.file.form
        else:
            name = name[:200] or "the upload"
            data = await _body(request, limits.MAX_PDF_BYTES, name)
            source = read_stream(io.BytesIO(data), name)
        given = jobs.Original(source, jobs.corrections_in(which.get("set", "")))
        # The wall on the page still needs its own after other files have been dropped.
        earlier = list(self.originals.items())[1 - _KEPT_ORIGINALS :]
        self.originals = dict(earlier) | {(original := secrets.token_hex(8)): given}
        about = {"name": Path(source.name).name, "saves_as": form, "original": original}
        about["digest"] = digest_of(source.data)
        return _streamed(self.tasks, jobs.opened, given, first={"about": about})

    async def text(self, request: Request) -> Response:
        body = await _fields(request, tables=dict, text=str, form=str)
        as_deck = body["form"] == "deck"
        text = await run_in_threadpool(jobs.saved_text, body["tables"], body["text"], as_deck)
        return JSONResponse({"text": text})

    async def save(self, request: Request) -> Response:
        body, file = await _fields(request, tables=dict, text=str), self.file
        if file is None or file.form is None:
            raise InputError(
                "the page was not opened on a file that it may replace: download a copy"
            )
        as_deck = file.form == "deck"
        text = await run_in_threadpool(jobs.text_in_place, body["tables"], body["text"], as_deck)
        file.save(text, body.get("digest"))
        return JSONResponse(
            {"text": "" if as_deck else text, "digest": digest_of(file.source.data)}
        )


async def _refused(request: Request, error: InputError) -> Response:
    return JSONResponse(problems_of(error), 422)


async def _abandoned(request: Request, error: ClientDisconnect) -> Response:
    """An upload was broken off, so nobody is there to read this."""
    return Response(status_code=400)


async def _body(request: Request, most: int, name: str) -> bytes:
    chunks, size = [], 0
    async for chunk in request.stream():
        if (size := size + len(chunk)) > most:
            raise refuse(name, f"is larger than the limit of {most / 1e6:g} MB")
        chunks.append(chunk)
    return b"".join(chunks)


async def _fields(request: Request, **kinds: type) -> Data:
    return _parsed(await _body(request, LARGEST_REQUEST, "the project"), **kinds)


def _parsed(sent: bytes | str, /, **kinds: type) -> Data:
    try:
        body = json.loads(sent)
    except (ValueError, RecursionError):
        body = None
    if not isinstance(body, dict) or any(not isinstance(body.get(k), v) for k, v in kinds.items()):
        raise InputError(f"the request must be JSON with {', '.join(kinds)}")
    return body


def _readings(body: Data) -> list[Source]:
    """Of one pull-out test, or of a list of them."""
    given = body.get("readings") or []
    try:
        every = given if isinstance(given, list) else [given]
        return [Source(str(each["name"]), base64.b64decode(each["data"])) for each in every]
    except (TypeError, KeyError, ValueError):
        raise InputError("the readings of the pull-out test cannot be read") from None


def _streamed(lane: Lane, job: Job, *arguments: Any, first: Data | None = None) -> Response:
    """One line of JSON for each message."""
    loop, queue = asyncio.get_running_loop(), asyncio.Queue[Data | None]()

    def send(message: Data | None) -> None:
        if not loop.is_closed():
            loop.call_soon_threadsafe(queue.put_nowait, message)

    number = lane.cancel()

    def work() -> None:
        try:
            lane.run(number, send, job, *arguments)
        finally:
            send(None)

    async def lines() -> AsyncIterator[str]:
        message = first or {}
        while True:
            yield json.dumps(message, allow_nan=False) + "\n"
            if (following := await queue.get()) is None:
                return
            message = following

    threading.Thread(target=work, daemon=True).start()
    return StreamingResponse(lines(), media_type=_LINES)


def _title_of(source: Source) -> str:
    found = re.search(r'(?im)^title = "?([^"\r\n]+)', source.data.decode(errors="replace"))
    return found[1] if found else source.name
