"""The line on which each key, table and list item stands, which tomllib does not tell.

A path is in lower case, and counts items from 1: `section[2].rows[1].length`.
"""

import re
from collections import Counter, deque

_TOKEN = re.compile(
    r'''(?P<skip>[ \t\r]+|\#[^\n]*)
    |(?P<word>"""(?:\\[\s\S]|[^\\])*?"{3,5}|\'\'\'[\s\S]*?\'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'
        |[^\s\[\]{},=.\#"']+)
    |(?P<mark>[\s\S])''',
    re.VERBOSE,
)
_END = "\0"


def key_lines(text: str) -> dict[str, int]:
    """For text that tomllib has accepted."""
    return _Scanner(text).scan()


class _Scanner:
    def __init__(self, text: str) -> None:
        self.tokens: deque[tuple[str, int]] = deque()
        line = 1
        for token in _TOKEN.finditer(text):
            if token.lastgroup != "skip":
                self.tokens.append((token[0], line))
            line += token[0].count("\n")
        self.tokens.append((_END, line))
        self.places: dict[str, int] = {}
        self.counts: Counter[str] = Counter()

    def _next(self) -> str:
        return self.tokens[0][0]

    def _take(self, *marks: str) -> bool:
        """Pass over the next token if it is one of these."""
        found = self._next() in marks
        if found:
            self.tokens.popleft()
        return found

    def _until(self, *marks: str) -> list[str]:
        words = []
        while self._next() not in (*marks, _END):
            words.append(self.tokens.popleft()[0])
        return [word.strip("\"'").lower() for word in words if word != "."]

    def scan(self) -> dict[str, int]:
        table = ""
        while self._next() != _END:
            if self._next() == "[":
                table = self._header()
            elif not self._take("\n"):
                self._statement(table)
        return self.places

    def _header(self) -> str:
        line = self.tokens.popleft()[1]
        is_item, path = self._take("["), ""
        names = self._until("]")
        self._until("\n")
        for number, name in enumerate(names, 1):
            path = f"{path}.{name}".lstrip(".")
            if is_item and number == len(names):
                self.counts[path] += 1
            if self.counts[path]:
                path += f"[{self.counts[path]}]"
            self.places.setdefault(path, line)
        return path

    def _statement(self, path: str) -> None:
        line = self.tokens[0][1]
        for name in self._until("="):
            path = f"{path}.{name}".lstrip(".")
            self.places.setdefault(path, line)
        self._take("=")
        self._value(path)

    def _value(self, path: str) -> None:
        if self._take("["):
            number = 0
            while self._next() != _END and not self._take("]"):
                if not self._take("\n", ","):
                    number += 1
                    self.places[f"{path}[{number}]"] = self.tokens[0][1]
                    self._value(f"{path}[{number}]")
        elif self._take("{"):
            while self._next() != _END and not self._take("}"):
                if not self._take("\n", ","):
                    self._statement(path)
        elif self._next() != _END:
            self.tokens.popleft()
            self._until("\n", ",", "]", "}")
