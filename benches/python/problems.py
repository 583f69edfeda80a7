"""Times limits, paths and all-pairs cuts side by side with other ways to them, and prints Markdown.

    pip install . -r benches/python/requirements.txt
    python benches/python/problems.py limits paths cuts

Everything runs on one thread, unless a column says otherwise, and values must agree.
"""

import argparse
import math
import multiprocessing
import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import fulkerson
import igraph
import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree

SHAPES = "random", "grid", "geometric", "scale-free", "ring"
ROUNDS = 5


class Edges(NamedTuple):
    tails: NDArray[Any]
    heads: NDArray[Any]
    capacities: NDArray[Any]


def edges(shape: str, nodes: int) -> Edges:
    """A connected network with capacities from 1 to 100, which stays so when directed."""
    rng, every = np.random.default_rng(1961), np.arange(nodes)
    parts = [(every, (every + 1) % nodes)]
    if shape == "random":
        parts.append((rng.integers(0, nodes, 3 * nodes), rng.integers(0, nodes, 3 * nodes)))
    elif shape == "grid":
        parts.append((every, (every + math.isqrt(nodes)) % nodes))
    elif shape == "geometric":
        points = rng.random((nodes, 2))
        # In strips, so that the ring through all the points is short too.
        strip = (points[:, 1] * math.isqrt(nodes // 4)).astype(int)
        points = points[np.lexsort((points[:, 0] * (-1) ** strip, strip))]
        near = cKDTree(points).query(points, 4)[1][:, 1:]
        parts.append((every.repeat(3), near.ravel()))
    elif shape == "scale-free":
        hubs = (nodes * rng.random((2, 3 * nodes)) ** 2.5).astype(int)
        parts.append((hubs[0], hubs[1]))
    tails, heads = (np.concatenate(ends) for ends in zip(*parts, strict=True))
    tails, heads = tails[tails != heads], heads[tails != heads]
    return Edges(tails, heads, rng.integers(1, 101, tails.size))


def best_of(*contenders: Callable[[], Any]) -> list[float]:
    """The least time of each, over rounds in which they take turns."""
    times, values = [math.inf] * len(contenders), []
    for _ in range(ROUNDS):
        for at, contender in enumerate(contenders):
            start = time.perf_counter()
            values.append(contender())
            times[at] = min(times[at], time.perf_counter() - start)
    if not np.allclose(values, values[0], rtol=1e-9):
        raise SystemExit(f"error: the values differ: {values}")
    return times


class Utility:
    """Half the rows run both ways, 2% of the nodes are terminals, and 10% have a capacity."""

    def __init__(self, shape: str, nodes: int, unit: float) -> None:
        rng, network = np.random.default_rng(1962), edges(shape, nodes)
        self.nodes, self.rows = nodes, network._replace(capacities=network.capacities * unit)
        self.two_way = rng.random(network.tails.size) < 0.5
        chosen = np.split(rng.permutation(nodes), [nodes // 100, nodes // 50, 6 * nodes // 50])
        self.supplies, self.demands, self.node_capacities = (
            dict(zip(some.tolist(), (rng.integers(1, 300, some.size) * unit).tolist(), strict=True))
            for some in chosen[:3]
        )
        # Bounds that some flow keeps with room to spare.
        flow = self.solve(None).flow
        bounded = ~self.two_way & (rng.random(flow.size) < 0.3)
        self.lower = np.where(bounded, flow / unit // 2 * unit if unit < 1 else flow // 2, 0)

    def solve(self, lower: NDArray[Any] | None) -> fulkerson.MaxFlow:
        limits: dict[str, Any] = {"two_way": self.two_way, "node_capacities": self.node_capacities}
        return fulkerson.max_flow(*self.rows, self.supplies, self.demands, lower=lower, **limits)

    def stated(self, lower: NDArray[Any] | None) -> Any:
        result = self.solve(lower)
        return result.value if result.flow.size else 0

    def by_hand(self, lower: NDArray[Any] | None) -> Any:
        """The textbook's reduction in NumPy, up to the signed flow on each row."""
        (tails, heads, capacities), both = self.rows, self.two_way
        (wells, gives), (towns, takes), (pumps, passes) = (
            (np.array(list(limits)), np.array(list(limits.values())))
            for limits in (self.supplies, self.demands, self.node_capacities)
        )
        exits, source = np.arange(self.nodes), self.nodes + pumps.size
        exits[pumps] = np.arange(self.nodes, source)
        u = np.r_[exits[tails], exits[heads[both]], pumps, [source] * wells.size, exits[towns]]
        v = np.r_[heads, tails[both], exits[pumps], wells, [source + 1] * towns.size]
        c = np.r_[capacities, capacities[both], passes, gives, takes]
        if lower is None:
            flow = fulkerson.max_flow(u, v, c, source, source + 1).flow
        else:
            flow = with_lower_bounds(
                Edges(u, v, c), np.pad(lower, (0, u.size - lower.size)), source
            )
        flow[: tails.size][both] -= flow[tails.size : tails.size + both.sum()]
        return flow[-towns.size :].sum()


def with_lower_bounds(network: Edges, lower: NDArray[Any], source: int) -> NDArray[Any]:
    """Any feasible flow first, then more in its residual network."""
    (u, v, c), sink = network, source + 1
    excess = (np.bincount(v, lower, sink + 1) - np.bincount(u, lower, sink + 1)).astype(c.dtype)
    more, less = np.flatnonzero(excess > 0), np.flatnonzero(excess < 0)
    tails, heads = np.r_[u, sink, [sink + 1] * more.size, less], np.r_[v, source, more]
    heads = np.r_[heads, [sink + 2] * less.size]
    capacities = np.r_[c - lower, lower.sum(), excess[more], -excess[less]]
    first = fulkerson.max_flow(tails, heads, capacities, sink + 1, sink + 2).flow[: u.size]
    used = np.flatnonzero(first)
    residual = np.r_[u, v[used]], np.r_[v, u[used]], np.r_[c - lower - first, first[used]]
    second = fulkerson.max_flow(*residual, source, sink).flow
    flow: NDArray[Any] = lower + first + second[: u.size]
    flow[used] -= second[u.size :]
    return flow


def limits(nodes: int) -> None:
    header("ms", "÷ by hand", "with lower bounds", "floats", "floats, with lower bounds")
    for shape in SHAPES[:-1]:
        times = [
            best_of(partial(case.stated, lower), partial(case.by_hand, lower))
            for case in (Utility(shape, nodes, 1), Utility(shape, nodes, 0.1))
            for lower in (None, case.lower)
        ]
        row(shape, f"{1000 * times[0][0]:.0f}", *(f"{ours / hand:.2f}" for ours, hand in times))


def paths(nodes: int, specs: list[str]) -> None:
    header("solve, ms", "paths", "rows in them", "`paths()` ÷ solve")
    solves: dict[str, Callable[[], fulkerson.MaxFlow]] = {
        shape: partial(Utility(shape, nodes, 1).solve, None) for shape in SHAPES[:-1]
    }
    solves |= {f"`{spec}`": fulkerson.generate(spec).max_flow for spec in specs}
    for name, solve in solves.items():
        solving = listing = math.inf
        for _ in range(3):
            found, start = [], time.perf_counter()
            result = solve()
            solved = time.perf_counter()
            found = result.paths()
            solving, listing = (
                min(solving, solved - start),
                min(listing, time.perf_counter() - solved),
            )
        if sum(amount for amount, _ in found) != result.value:
            raise SystemExit(f"error: the paths of {name} do not add up")
        sizes = f"{len(found):,}", f"{sum(len(rows) for _, rows in found):,}"
        row(name, f"{1000 * solving:.0f}", *sizes, f"{listing / solving:.2f}")


def our_cuts(question: str, network: Edges, threads: int) -> Any:
    if question == "tree":
        return sum(value for _, _, value in fulkerson.gomory_hu(*network, threads).edges)
    return fulkerson.global_min_cut(*network, threads, two_way=question == "global").value


def igraph_cuts(question: str, network: Edges, value: Any, limit: float) -> float | None:
    """Its time with the graph already made, or None if it passes the limit."""
    ends = np.column_stack(network[:2]).tolist()
    graph, capacities = igraph.Graph(ends, directed=question == "directed"), network[2].tolist()
    ours, theirs = multiprocessing.Pipe()

    def run() -> None:
        start = time.perf_counter()
        if question == "tree":
            found = sum(graph.gomory_hu_tree(capacities).es["flow"])
        else:
            found = graph.mincut_value(capacity=capacities)
        theirs.send((time.perf_counter() - start, found))

    child = multiprocessing.get_context("fork").Process(target=run)
    child.start()
    seconds, found = ours.recv() if ours.poll(limit) else (None, value)
    child.kill()
    child.join()
    if found != value:
        raise SystemExit(f"error: igraph gives {found} for the {question} cut, not {value}")
    return seconds


def cuts(nodes: int, shapes: list[str], limit: float) -> None:
    header("tree, ms", "on two threads", "igraph", "global, ms", "igraph", "directed, ms", "igraph")
    for shape in shapes:
        network, cells = edges(shape, nodes), list[str]()
        for question in ("tree", "global", "directed"):
            for threads in (2, 1) if question == "tree" else (1,):
                start = time.perf_counter()
                value = our_cuts(question, network, threads)
                ours = time.perf_counter() - start
                cells.insert(0 if question == "tree" else len(cells), f"{1000 * ours:.0f}")
            waited = max(limit, 1.5 * ours)
            theirs = igraph_cuts(question, network, value, waited)
            ratio = (theirs or waited) / ours
            cells.append(f"{'' if theirs else '>'}{ratio:.{0 if ratio >= 10 else 1}f}×")
        row(f"{shape}, {nodes:,}", *cells)


def header(*headings: str) -> None:
    print("\n| network |", " | ".join(headings), "|\n|---|" + "--:|" * len(headings))


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("tables", nargs="+", choices=["limits", "paths", "cuts"])
    parser.add_argument("--nodes", type=int, help="[default: 100,000; for cuts 3,000]")
    parser.add_argument("--shape", choices=SHAPES, action="append", help="for cuts [default: all]")
    parser.add_argument("--spec", action="append", default=[], help="more networks for paths")
    parser.add_argument("--limit", type=float, default=2, help="seconds for igraph [default: 2]")
    options = parser.parse_args()
    if "limits" in options.tables:
        limits(options.nodes or 100_000)
    if "paths" in options.tables:
        paths(options.nodes or 100_000, options.spec)
    if "cuts" in options.tables:
        cuts(options.nodes or 3_000, options.shape or list(SHAPES), options.limit)


if __name__ == "__main__":
    main()
