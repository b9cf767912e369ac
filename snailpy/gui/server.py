"""Listen on this computer alone, and serve the page until stopped."""

import secrets
import socket
import sys
import threading
import webbrowser
from collections.abc import Callable

import uvicorn

from snailpy.errors import InputError, cause_of
from snailpy.gui.app import LARGEST_REQUEST, Page
from snailpy.gui.files import OpenedFile
from snailpy.gui.guard import Guard

LOOPBACK = "127.0.0.1"
# A browser keeps unsaved edits by port, so the same one is taken each time if it is free.
_USUAL_PORTS = (*range(8517, 8527), 0)


def serve(
    file: OpenedFile | None, port: int | None, open_browser: bool, announce: Callable[[str], None]
) -> None:
    """`announce` is given the page's address as soon as that can be opened."""
    with _listening(_USUAL_PORTS if port is None else (port,)) as listener:
        port, token, page = listener.getsockname()[1], secrets.token_urlsafe(24), Page(file)
        guard = Guard(page.app(token), port, token)
        announce(f"http://{LOOPBACK}:{port}/{token}/")
        page.warm_up()
        if open_browser:
            address = f"http://{LOOPBACK}:{port}/{guard.ticket}"
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        config = uvicorn.Config(
            guard,
            log_level="error",
            access_log=False,
            lifespan="off",
            ws="wsproto",
            ws_max_size=LARGEST_REQUEST,
            ws_per_message_deflate=False,
            server_header=False,
            timeout_keep_alive=600,
        )
        try:
            _Server(config).run(sockets=[listener])
        finally:
            page.close()


class _Server(uvicorn.Server):
    def handle_exit(self, sig: int, frame: object) -> None:
        """At once: the edits are in the page, so there is nothing to wait for."""
        super().handle_exit(sig, frame)  # type: ignore[arg-type]
        self.force_exit = True


def _listening(ports: tuple[int, ...]) -> socket.socket:
    cause = ""
    for port in ports:
        # With the protocol named, asyncio sends small answers without waiting to fill a packet.
        listener = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
        if sys.platform == "win32":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        else:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            listener.bind((LOOPBACK, port))
            listener.listen()
            return listener
        except OSError as error:
            listener.close()
            cause = cause_of(error)
    raise InputError(f"port {ports[0]} cannot be used: {cause}. Give another with --port")
