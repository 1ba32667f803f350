"""The quick way through a large text file: only the lines that hold one of a few words are parsed."""

import csv
from collections import deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import numpy as np
import pyarrow as pa
import pyarrow.csv
from ahocorasick_rs import BytesAhoCorasick, MatchKind

from sources.tabular.decoding import csv_reader, has_open_quote, split_lines, to_text
from sources.tabular.rows import Row, spills
from sources.tabular.table import Batch, Hint, ShortcutError

BATCH_LINES = 40_000


def hinted(blocks: Iterator[bytes], hint: Hint, delimiter: str, skipped: int, width: int) -> Iterator[Batch]:
    """The rows whose line holds a word of `hint`. Raises ShortcutError unless each such line is one full row."""
    numbers: list[int] = []
    parts: list[bytes] = []
    seen = 0
    for count, positions, content in _in_background(blocks, hint):
        wanted = positions + seen + 1
        above = int((wanted <= skipped).sum())
        seen += count
        numbers += wanted[above:].tolist()
        parts.append(content.split(b"\n", above)[-1])
        if len(numbers) >= BATCH_LINES:
            yield numbers, _rows(to_text(b"".join(parts)), len(numbers), delimiter, width)
            numbers, parts = [], []
    if numbers:
        yield numbers, _rows(to_text(b"".join(parts)), len(numbers), delimiter, width)


def _rows(text: str, count: int, delimiter: str, width: int) -> pa.Table | list[Row]:
    """By Arrow where the lines are regular, and otherwise as the rest of the layer would parse them."""
    if has_open_quote([text[text.rfind("\n", 0, -1) + 1 :]], delimiter):
        raise ShortcutError
    names = [str(position) for position in range(width)]
    if f'{delimiter} "' not in text:  # Arrow does not see a quote after a space
        with suppress(pa.ArrowInvalid):
            table = pyarrow.csv.read_csv(
                pa.py_buffer(text.encode()),
                pyarrow.csv.ReadOptions(column_names=names),
                pyarrow.csv.ParseOptions(delimiter=delimiter),
                pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.large_string())),
            )
            if len(table) == count:
                return table
    with suppress(csv.Error):
        rows = list(csv_reader(split_lines(text), delimiter))
        if len(rows) == count and all(len(row) == width or spills(row, width) for row in rows):
            return rows
    raise ShortcutError


def _matching(block: bytes, search: BytesAhoCorasick) -> tuple[int, np.ndarray, bytes]:
    """How many lines the block has, which of them to parse, and those lines."""
    if block.endswith(b"\r"):
        block = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not block.endswith(b"\n"):
        block += b"\n"
    ends = np.flatnonzero(np.frombuffer(block, np.uint8) == ord("\n")) + 1
    offsets = np.concatenate(([0], ends)).astype(np.int32)
    lines = pa.Array.from_buffers(pa.binary(), len(ends), [None, pa.py_buffer(offsets), pa.py_buffer(block)])
    found = [start for _, start, _ in search.find_matches_as_indexes(block)]
    if lines[-1].as_py().strip():  # the last line shows whether the file was cut short
        found.append(len(block) - 1)
    wanted = np.unique(np.searchsorted(ends, found, side="right"))
    kept = lines.take(wanted)
    return len(ends), wanted, kept.buffers()[2].to_pybytes()[: kept.total_values_length] if len(kept) else b""


def _in_background(blocks: Iterator[bytes], hint: Hint) -> Iterator[tuple[int, np.ndarray, bytes]]:
    """Inflate and search a few blocks ahead of the parser, in order. Both release the GIL."""
    # Only this kind of match uses the library's SIMD search, which is fifteen times quicker.
    search = BytesAhoCorasick([word.encode() for word in hint], matchkind=MatchKind.LeftmostFirst)

    def searched() -> tuple[int, np.ndarray, bytes] | None:
        return _matching(block, search) if (block := next(blocks, b"")) else None

    with ThreadPoolExecutor(1) as worker:
        ahead = deque(worker.submit(searched) for _ in range(16))
        while result := ahead.popleft().result():
            ahead.append(worker.submit(searched))
            yield result
