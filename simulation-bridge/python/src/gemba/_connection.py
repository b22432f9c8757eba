"""The socket. Its loss is reported once, and then all that is sent is dropped."""

import atexit
import contextlib
import itertools
import os
import socket
import threading
from collections.abc import Mapping

from gemba import _xml
from gemba._inbox import Inbox, warn
from gemba._replies import Reply, error_of, parse

CONNECT_SECONDS = 10.0
EXIT_SECONDS = 10.0
FLUSH_SECONDS = 0.02
BUFFER_BYTES = 1 << 16


class Connection:
    def __init__(self, inbox: Inbox) -> None:
        self.inbox = inbox
        self._socket: socket.socket | None = None
        self._writing = threading.RLock()
        self._buffer = bytearray()
        self._over = threading.Event()
        self._ending = threading.Lock()
        self._exiting = False
        self._questions = itertools.count(1)
        self._owner = os.getpid()
        self._reader = threading.Thread(target=self._read, name="gemba-replies", daemon=True)

    @property
    def is_open(self) -> bool:
        # A forked child shares the socket with its parent, but has none of the threads.
        return not self._over.is_set() and self._owner == os.getpid()

    def open(self, host: str, port: int, token: str | None) -> None:
        """Raises OSError if no viewer answers."""
        try:
            self._socket = socket.create_connection((host, port), CONNECT_SECONDS)
            self._socket.settimeout(None)
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._reader.start()
            # Having asked once, this connection is told of errors as they happen.
            self.inbox.expect("hello")
            greeting = _xml.element("sync" if token is None else "auth", {"token": token, "seq": "hello"})
            self._socket.sendall(greeting.encode() + b"\n")
            reply = self.inbox.answer("hello", CONNECT_SECONDS)
            if reply is None:
                raise ConnectionError(self.inbox.ended or "it does not answer")
            if reply.kind == "error":
                raise ConnectionError(error_of(reply).message)
        except BaseException:
            self._end()
            raise
        threading.Thread(target=self._flush_often, name="gemba-flush", daemon=True).start()
        atexit.register(self._flush_at_exit)

    def send(self, message: str) -> None:
        if self.is_open:
            with self._writing:
                self._buffer += message.encode() + b"\n"
                if len(self._buffer) >= BUFFER_BYTES or self._exiting:
                    self._flush()

    def ask(
        self, name: str, attributes: Mapping[str, object], content: str = "", timeout: float | None = None
    ) -> Reply | None:
        if not self.is_open:
            return None
        if self.is_reader():
            raise RuntimeError("on_error must not wait for a reply.")
        seq = f"gemba-client-{next(self._questions)}"
        message = _xml.element(name, {**attributes, "seq": seq}, content)
        self.inbox.expect(seq)
        self.send(message)
        self._flush()
        reply = self.inbox.answer(seq, timeout)
        if reply is None:
            self._lose(self.inbox.ended or "it does not answer")
        elif reply.kind == "error":
            raise error_of(reply)
        return reply

    def is_reader(self) -> bool:
        return threading.current_thread() is self._reader

    def close(self) -> None:
        if self.is_open and self._socket:
            if not self.is_reader():
                self.ask("sync", {})
            self._flush()
            if self._finish():
                # Some errors come only once the viewer has seen the end.
                with contextlib.suppress(OSError):
                    self._socket.shutdown(socket.SHUT_WR)
                if not self.is_reader():
                    self._reader.join(EXIT_SECONDS)
                self._end()

    def _read(self) -> None:
        assert self._socket
        reason = "it was closed"
        try:
            with self._socket.makefile("rb") as lines:
                for line in lines:
                    if line.endswith(b"\n"):
                        self.inbox.deliver(parse(line))
        except (OSError, ValueError) as failure:
            reason = describe(failure)
        finally:
            self.inbox.count_unprinted_errors()
            self.inbox.end(reason)

    def _flush(self) -> None:
        with self._writing:
            waiting, self._buffer = self._buffer, bytearray()
            if waiting and self._socket and self.is_open:
                try:
                    self._socket.sendall(waiting)
                except OSError as failure:
                    self._lose(describe(failure))

    def _flush_often(self) -> None:
        while not self._over.wait(FLUSH_SECONDS):
            if self.inbox.ended:
                self._lose(self.inbox.ended)
            self._flush()

    def _flush_at_exit(self) -> None:
        """Leaves the socket open, because a later exit handler of the model may still send."""
        if self.is_open and self._socket:
            self._exiting = True
            # The timeout bounds the write below, and the lock's a write that has already begun.
            if self._writing.acquire(timeout=EXIT_SECONDS):
                try:
                    self._socket.settimeout(EXIT_SECONDS)
                    self._flush()
                finally:
                    self._writing.release()
                self.ask("sync", {}, timeout=EXIT_SECONDS)
            else:
                self._lose("it does not answer")
            self.inbox.count_unprinted_errors()

    def _lose(self, reason: str) -> None:
        with self._ending:
            if not self._over.is_set():
                warn(f"The connection to the viewer is lost: {reason}. The model goes on without it.")
                self._over.set()
                self._end()

    def _finish(self) -> bool:
        """Whether this call, and no loss before it, ended the connection."""
        with self._ending:
            was_open = not self._over.is_set()
            self._over.set()
            return was_open

    def _end(self) -> None:
        self._over.set()
        self.inbox.end("it was closed")
        if not self._exiting:
            atexit.unregister(self._flush_at_exit)
        if self._socket:
            with contextlib.suppress(OSError):
                self._socket.shutdown(socket.SHUT_RDWR)
            self._socket.close()


def describe(failure: Exception) -> str:
    return str(getattr(failure, "strerror", None) or failure).rstrip(".")
