"""A clone of a run is the same program, started again with another name and other values."""

import json
import os
import subprocess
import sys
from typing import TypeVar

from gemba._inbox import warn
from gemba._replies import Reply

VARIABLE = "GEMBA_CLONE"

Value = TypeVar("Value", float, str)


class Clones:
    """What makes this process a clone, if it is one, and the means to start further ones."""

    def __init__(self) -> None:
        inherited = json.loads(os.environ.get(VARIABLE) or "{}")
        self.name: str | None = inherited.get("run")
        self._values: dict[str, str] = inherited.get("values", {})
        self._numeric: set[str] = set()

    def value_of(self, id: object, name: str, usual: Value) -> Value:
        key = _key(id, name)
        given = self._values.get(key)
        if isinstance(usual, str):
            return usual if given is None else given
        self._numeric.add(key)
        if given is None:
            return usual
        # A count stays a whole number.
        return int(float(given)) if isinstance(usual, int) and float(given).is_integer() else float(given)

    def start(self, request: Reply) -> None:
        name, value = request.text("name") or "", request.text("value") or ""
        key = _key(request.text("id"), name)
        try:
            if key in self._numeric:
                float(value)
        except ValueError:
            warn(f"No clone is started: {name!r} must be a number, not {value!r}.")
            return
        clone = json.dumps({"run": request.text("run"), "values": {**self._values, key: value}})
        subprocess.Popen([sys.executable, *sys.orig_argv[1:]], env={**os.environ, VARIABLE: clone})


def _key(id: object, name: str) -> str:
    return json.dumps([None if id is None else str(id), name])
