"""Brings the French catalogue up to date with the code: `make messages`."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from schemas._messages import CATALOGUE

ROOT = Path(__file__).parents[1]
PACKAGES = ("schemas", "sources", "methods", "warehouse", "assets", "pipeline", "enteric")
_IN_A_TEMPLATE = re.compile(r"\{\{ *(tr(?:_in)?\(.*?\)) *\}\}")


def in_the_code() -> Catalog:
    """Every message, with the files that use it. Babel's own search misses a call that is deep within another."""
    found = Catalog()
    for path in _source_files():
        file = path.relative_to(ROOT).as_posix()
        for function, texts in _calls(path):
            context = texts.pop(0) if function == "tr_in" else None
            found.add(tuple(texts) if function == "tr_plural" else texts[0], locations=[(file, 0)], context=context)
    for message in found:
        message.flags.clear()  # Babel takes '5 % of' for a placeholder
    return found


def _source_files() -> Iterator[Path]:
    for package in PACKAGES:
        yield from sorted(path for path in (ROOT / package).rglob("*") if path.suffix in (".py", ".html"))


def _calls(path: Path) -> Iterator[tuple[str, list[str]]]:
    source = path.read_text(encoding="utf-8")
    tree = ast.parse(source if path.suffix == ".py" else "\n".join(_IN_A_TEMPLATE.findall(source)))
    calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        function = getattr(call.func, "id", "")
        if count := {"tr": 1, "tr_in": 2, "tr_plural": 2}.get(function):
            try:
                yield function, [ast.literal_eval(argument) for argument in call.args[:count]]
            except ValueError:
                raise ValueError(f"{path}, line {call.lineno}: write the message out, as plain text") from None


def translated() -> Catalog:
    with CATALOGUE.open("rb") as stream:
        return read_po(stream)


def update() -> None:
    """A message that resembles a former one gets its French, marked `fuzzy` until someone has checked it."""
    catalogue = translated()
    catalogue.update(in_the_code(), update_creation_date=False)
    for message in catalogue:
        message.flags &= {"fuzzy"}
    with CATALOGUE.open("wb") as stream:
        write_po(stream, catalogue, width=120, ignore_obsolete=True, include_lineno=False)
    waiting = sum(1 for message in catalogue if message.id and (message.fuzzy or not message.string))
    print(f"{CATALOGUE.relative_to(ROOT)}: {len(catalogue)} messages, {waiting} to translate or check")


if __name__ == "__main__":
    update()
