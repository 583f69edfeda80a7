"""Networks from files and specs, and the records of sweeps."""

from __future__ import annotations

import json
import warnings
from dataclasses import dataclass, field, replace
from fractions import Fraction
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _read_options
from ._results import MaxFlow
from ._solve import max_flow


@dataclass(frozen=True, eq=False)
class Instance:
    """A network with its terminals, in the form that `max_flow` takes."""

    tails: NDArray[np.int32]
    heads: NDArray[np.int32]
    capacities: NDArray[Any]
    """Integers, or else objects: a file's decimals are exact as `Fraction`."""
    source: int | list[int]
    """A list if there are several, or if neither the file nor the caller names any."""
    sink: int | list[int]
    nodes: int
    names: list[str] | None = field(default=None, repr=False)
    """What the file calls each node."""
    reading: str | None = None
    """How the file was read: the part of each column, the direction, and what was not used."""
    lower: NDArray[Any] | None = field(default=None, repr=False)
    """Each arc's lower bound, if the file has any. It takes `read(..., limits=True)`."""
    node_capacities: dict[int, int | Fraction] | None = field(default=None, repr=False)
    """The most that may pass through a node, for those that the file limits. Likewise."""

    def max_flow(self, threads: int = 1, *, solver: str = "auto", count: bool = False) -> MaxFlow:
        """Solves it, as `fulkerson.max_flow` does."""
        arcs = self.tails, self.heads, self.capacities
        return max_flow(
            *arcs,
            self.source,
            self.sink,
            threads,
            nodes=self.nodes,
            solver=solver,
            count=count,
            lower=self.lower,
            node_capacities=self.node_capacities,
        )


def read(
    path: str | PathLike[str], source: Any = None, sink: Any = None, **options: Any
) -> Instance:
    """Reads a network in any format that the command reads, compressed or not.

    The result's `reading` says how. Whatever had to be guessed is given as a warning.

    Args:
        path: The file. Its format is told from its content.
        source: The file's name for a node, or a list of them, in place of any that it gives.
        sink: Likewise.
        options: The command's flags for input, with `_` for `-`.

            - True or False: `undirected`, `directed`, `unit_capacities`, `lenient`, `header`.
            - A heading, or a position from 1: `from_column`, `to_column`, `capacity_column`,
              `reverse_column`, `lower_column`, and `ignore_column`, which may be a list.
            - `default_capacity=0`, `two_way={"direction": 0}`, `decimal="comma"`,
              `input_format="edge-list"`.
            - `limits=True` keeps lower bounds and the capacities of nodes, for
              `Instance.max_flow`. Otherwise a file that has any is refused.

    Raises:
        OSError: The file cannot be read.
        ValueError: It is malformed or ambiguous; the message names the line.
    """
    fields = _read_options.fields({"source": source, "sink": sink} | options)
    limits = fields.pop("limits", "lower_column" in fields)
    try:
        file = _native.read(path, json.dumps(fields), limits)
    except ValueError as error:
        label = str(path) if str(error).startswith(str(path)) else ""
        fault = _read_options.in_arguments(str(error).removeprefix(label))
        raise ValueError(label + fault) from None
    for note in file["notes"]:
        warnings.warn(f"{path}: {_read_options.in_arguments(note)}", stacklevel=2)
    instance = _instance(file["arrays"], file["names"])
    lower = np.zeros(len(instance.tails), dtype=object) if file["lower"] else None
    if lower is not None:
        for arc, bound in file["lower"]:
            lower[arc] = _exact(bound)
    node_capacities = {node: _exact(most) for node, most in file["node_capacities"]} or None
    return replace(instance, reading=file["reading"], lower=lower, node_capacities=node_capacities)


def generate(spec: str) -> Instance:
    """The network of a spec, which is the same on any machine.

    >>> generate("zadeh:k=4").max_flow().value
    64
    """
    return _instance(_native.generate(spec), None)


def records(path: str | PathLike[str], *more: str | PathLike[str]) -> list[dict[str, Any]]:
    """The runs of one or more sweeps, as flat rows for `pandas.DataFrame`.

    A path is a results folder, a folder of shards, or a file of records. A row has the record's
    fields, with `seconds` as the median of the `samples`, and a column for each counter. Other
    nested fields are joined by a dot, as in `parameters.k`.
    """
    return [_row(*run) for run in _native.records([path, *more])]


def _instance(arrays: _native._Arrays, names: list[str] | None) -> Instance:
    tails, heads, capacities, sources, sinks, nodes = arrays
    source, sink = (group[0] if len(group) == 1 else group for group in (sources, sinks))
    return Instance(tails, heads, capacities, source, sink, nodes, names)


def _exact(text: str) -> int | Fraction:
    value = Fraction(text)
    return value.numerator if value.denominator == 1 else value


def _row(line: str, family: str, series: str, median: float | None) -> dict[str, Any]:
    record = json.loads(line)
    counters = record.pop("counters", {})
    record |= {"family": family, "series": series}
    record |= {"seconds": median, "samples": record.get("seconds", [])}
    if record.get("value") is not None:
        record["value"] = _exact(record["value"])
    row: dict[str, Any] = {}
    for key, content in record.items():
        nested = isinstance(content, dict)
        row |= {f"{key}.{k}": v for k, v in content.items()} if nested else {key: content}
    return row | {f"counters.{k}" if k in row else k: count for k, count in counters.items()}
