"""Keep out other sites and other users: every request needs our Host, Origin and token."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; object-src 'none'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """`ticket` leads to the page once. A browser is started with it, and not with the token,
    because other users of a machine may be able to see a command line."""

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self.app, self.token = app, token
        self.ticket: str | None = secrets.token_urlsafe(24)
        self.hosts = {f"{name}:{port}" for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if scope["type"] == "http":
            await (self._in_place_of_the_app(scope) or self.app)(scope, receive, with_headers)
        elif scope["type"] == "websocket":
            if self._is_local(scope) and _begins_with(self.token, scope):
                await self.app(scope, receive, send)
            else:
                await send({"type": "websocket.close"})

    def _is_local(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        host, origin = headers.get("host"), headers.get("origin")
        return host in self.hosts and origin in (None, f"http://{host}")

    def _in_place_of_the_app(self, scope: Scope) -> Response | None:
        if not self._is_local(scope):
            return PlainTextResponse("This page is only for the computer that it runs on.", 403)
        if self.ticket and _begins_with(self.ticket, scope):
            self.ticket = None
            return RedirectResponse(f"/{self.token}/", 303)
        if not _begins_with(self.token, scope):
            said = "Open the whole address that `snailpy gui` printed. It changes at each start."
            return PlainTextResponse(said, 403)
        return None


def _begins_with(secret: str, scope: Scope) -> bool:
    given = scope["path"].removeprefix("/").partition("/")[0]
    return secrets.compare_digest(given.encode(), secret.encode())
