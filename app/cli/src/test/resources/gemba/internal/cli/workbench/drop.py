"""Drops a file on an X window by the XDND protocol, which xdotool does not speak: drop.py WINDOW FILE."""

import ctypes
import pathlib
import struct
import sys
from ctypes import c_long, c_ulong

SELECTION_REQUEST, SELECTION_NOTIFY, CLIENT_MESSAGE, EVENT_BYTES = 30, 31, 33, 192

x = ctypes.CDLL("libX11.so.6")
x.XOpenDisplay.restype = ctypes.c_void_p
x.XInternAtom.restype = x.XCreateSimpleWindow.restype = c_ulong
display = ctypes.c_void_p(x.XOpenDisplay(None))
target = int(sys.argv[1])
source = x.XCreateSimpleWindow(display, c_ulong(target), 0, 0, 1, 1, 0, c_ulong(0), c_ulong(0))


def atom(name: str) -> int:
    return int(x.XInternAtom(display, name.encode(), 0))


def send(event: bytes) -> None:
    x.XSendEvent(display, c_ulong(target), 0, c_long(0), ctypes.create_string_buffer(event, EVENT_BYTES))
    x.XSync(display, 0)


def tell(kind: str, *values: int) -> None:
    send(struct.pack("iLiPLLi5l", CLIENT_MESSAGE, 0, 1, 0, target, atom(kind), 32, source, *values))


x.XSetSelectionOwner(display, c_ulong(atom("XdndSelection")), c_ulong(source), c_ulong(0))
tell("XdndEnter", 5 << 24, atom("text/uri-list"), 0, 0)
tell("XdndPosition", 0, 300 << 16 | 300, 0, atom("XdndActionCopy"))
tell("XdndDrop", 0, 0, 0, 0)
request = ctypes.create_string_buffer(EVENT_BYTES)
while struct.unpack_from("i", request)[0] != SELECTION_REQUEST:
    x.XNextEvent(display, request)
selection, kind, place, time = struct.unpack_from("iLiPLLLLLL", request)[6:]
uri = (pathlib.Path(sys.argv[2]).absolute().as_uri() + "\r\n").encode()
x.XChangeProperty(display, c_ulong(target), c_ulong(place), c_ulong(kind), 8, 0, uri, len(uri))
send(struct.pack("iLiPLLLLL", SELECTION_NOTIFY, 0, 1, 0, target, selection, kind, place, time))
# The target answers this window, which must therefore last until the drop is finished.
while struct.unpack_from("iLiPLL", request)[::5] != (CLIENT_MESSAGE, atom("XdndFinished")):
    x.XNextEvent(display, request)
