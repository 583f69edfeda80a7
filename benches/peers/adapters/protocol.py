"""What the Python adapters share: the arc list, a DIMACS reader and the external-solver protocol."""

import re
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import SupportsInt

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Instance:
    """A network as columns, with nodes counted from 0."""

    nodes: int
    source: int
    sink: int
    tails: NDArray[np.int32]
    heads: NDArray[np.int32]
    capacities: NDArray[np.int32]


def read_dimacs(path: Path) -> Instance:
    """Refuses what does not fit in 32 bits, the width at which the peers are fastest."""
    text = path.read_bytes()

    def number(pattern: bytes, line: str) -> int:
        found = re.search(pattern, text, re.MULTILINE)
        return int(found[1]) if found else sys.exit(f"error: {path} has no `{line}` line")

    nodes = number(rb"^p\s+max\s+(\d+)", "p max")
    source = number(rb"^n\s+(\d+)\s+s", "n ID s") - 1
    sink = number(rb"^n\s+(\d+)\s+t", "n ID t") - 1
    fields = re.sub(rb"\n[cpn].*", b"", b"\n" + text).replace(b"a", b" ").strip()
    tails, heads, capacities = np.fromstring(fields, dtype=np.int64, sep=" ").reshape(-1, 3).T
    if max(capacities.max(initial=0), capacities[tails == source + 1].sum()) >= 2**31:
        sys.exit("error: a capacity or a total of them is outside 0..2^31-1")
    columns = (column.astype(np.int32) for column in (tails - 1, heads - 1, capacities))
    return Instance(nodes, source, sink, *columns)


class Lap:
    """Reads the file named last on the command line, and times one solve of it."""

    def __init__(self) -> None:
        self.instance = read_dimacs(Path(sys.argv[-1]))

    def start(self) -> None:
        """A suite's cut-off counts from this line to the `s` line."""
        print("c start", flush=True)
        self._start = time.perf_counter()

    def stop(self) -> None:
        """Call this while the peer's graph is alive, so that freeing it is not timed."""
        self._seconds = time.perf_counter() - self._start

    def report(self, value: SupportsInt) -> None:
        print(f"s {int(value)}\nc seconds {self._seconds:.9f}", flush=True)

    def finish(self, value: SupportsInt) -> None:
        self.stop()
        self.report(value)
