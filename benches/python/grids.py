"""Measures what the race cannot: a grid's memory, its strokes and its labels. Prints Markdown.

pip install . -r benches/python/requirements.txt
python benches/python/grids.py memory strokes labels [--side 512]
"""

import argparse
import multiprocessing
import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import fulkerson
import maxflow.fastmin
import numpy as np
from numpy.typing import NDArray
from skimage import color, data


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def resident(field: str) -> int:
    """Bytes, from Linux's account of this process."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * next(int(line.split()[1]) for line in lines if line.startswith(field))


def cut_volume(side: int, kind: str, threads: int) -> tuple[float, float]:
    """Bright and dark waves under noise. Gives seconds, and bytes a voxel beside the input."""
    rng, wave = np.random.default_rng(1956), np.sin(np.arange(side) / 6)
    source, sink, *ties = arrays = [np.empty((side,) * 3, kind) for _ in range(5)]
    for z in range(side):
        image = 60 * wave[z] * np.outer(wave, wave) + rng.normal(0, 30, (side, side))
        source[z], sink[z] = np.maximum(1000 * image, 0), np.maximum(-1000 * image, 0)
        for tie in ties:
            tie[z] = rng.uniform(1000, 20_000, (side, side))
    before = resident("VmRSS")
    taken = seconds(lambda: fulkerson.grid_cut(source, sink, arrays[2:], threads))
    return taken, (resident("VmHWM") - before) / side**3


def memory(side: int) -> None:
    print(f"| {side}³, 6 neighbours | threads | seconds | bytes a voxel |\n|---|--:|--:|--:|")
    for kind, threads in (("int32", 1), ("int32", 2), ("float64", 1)):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            taken, size = pool.apply(cut_volume, (side, kind, threads))
        print(f"| {kind} | {threads} | {taken:.2f} | {size:.0f} |", flush=True)


def strokes() -> None:
    print("| picture | stroke ÷ fresh cut, median | worst |\n|---|--:|--:|")
    image = data.camera() / 255
    gaps = [np.diff(image, axis=axis) ** 2 for axis in (0, 1)]
    ties = [np.exp(-gap / (2 * gap.mean())) for gap in gaps]
    for name, pull in (("with a pull at every pixel", 0.2), ("from strokes alone", 0)):
        rng, ratios = np.random.default_rng(2001), []
        source, sink = pull * image, pull * (1 - image)
        grid = fulkerson.LiveGrid(source, sink, ties)
        for stroke in range(22):
            row, column = rng.integers(0, 470, 2)
            cells = np.s_[row : row + 4, column : column + 40]
            source[cells], sink[cells] = (np.inf, 0) if stroke % 2 else (0, np.inf)
            live = seconds(partial(draw, grid, cells, source, sink))
            ratios.append(live / seconds(partial(fulkerson.grid_cut, source, sink, ties)))
        assert np.array_equal(grid.mask, fulkerson.grid_cut(source, sink, ties))
        print(f"| {name} | {statistics.median(ratios[2:]):.2f} | {max(ratios[2:]):.2f} |")


def draw(grid: fulkerson.LiveGrid, cells: Any, source: NDArray[Any], sink: NDArray[Any]) -> object:
    grid.set_weights(cells, source, sink)
    return grid.mask


def energy(labels: NDArray[Any], costs: NDArray[Any], pairs: NDArray[Any]) -> float:
    own = np.take_along_axis(costs, labels[..., None].astype(int), -1).sum()
    return float(own + sum(pairs[one[:-1], one[1:]].sum() for one in (labels, labels.T)))


def labels() -> None:
    print("| problem | seconds | PyMaxflow ÷ ours | its cost ÷ ours |\n|---|--:|--:|--:|")
    left, right = (color.rgb2gray(view)[::3, ::3] * 255 for view in data.stereo_motorcycle()[:2])
    depths = np.stack([np.minimum(abs(left - np.roll(right, d, 1)), 20) for d in range(20)], -1)
    noisy = data.camera()[::2, ::2] + np.random.default_rng(1).normal(0, 30, (256, 256))
    greys = abs(noisy[..., None] - np.linspace(0, 255, 8)).astype(np.int64)
    for name, costs, most in (("stereo, floats", depths, 3), ("denoising, integers", greys, 1)):
        steps = np.arange(costs.shape[-1])
        pairs = (24 // most * np.minimum(abs(steps[:, None] - steps), most)).astype(costs.dtype)
        times, energies = [], []
        for solver in (fulkerson.grid_labels, maxflow.fastmin.aexpansion_grid):
            start = time.perf_counter()
            found = solver(costs, pairs)
            times.append(time.perf_counter() - start)
            energies.append(energy(found, costs, pairs))
        ratios = f"{times[1] / times[0]:.1f} | {energies[1] / energies[0]:.4f}"
        print(f"| {name} | {times[0]:.2f} | {ratios} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="+", choices=["memory", "strokes", "labels"])
    parser.add_argument("--side", type=int, default=128, help="of the volume [default: 128]")
    options = parser.parse_args()
    tables = {"memory": lambda: memory(options.side), "strokes": strokes, "labels": labels}
    for table in options.tables:
        tables[table]()
        print()


if __name__ == "__main__":
    main()
