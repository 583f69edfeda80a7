"""Prints the race's `photo` network as DIMACS: scikit-image's `astronaut` (NASA, public domain).

The picture is in grey, and capacities follow the formulas of `grid2d` at c=1000 and tie=100.
"""

import sys

import numpy as np
from skimage import color, data, transform

SIDE = 512


def main() -> None:
    grey = transform.resize(color.rgb2gray(data.astronaut()), (SIDE, SIDE))
    intensity = np.rint(255 * grey).astype(np.int64).ravel()
    source, sink = 0, SIDE * SIDE + 1
    pixel = np.arange(1, sink)
    bright = intensity >= 128
    pull = np.ceil(1000 * np.abs(2 * intensity - 255) / 255)
    # Five arcs for each pixel, in the generator's order; those that leave the picture are dropped.
    arcs = [(np.where(bright, source, pixel), np.where(bright, pixel, sink), pull)]
    for stride, inside in ((1, pixel % SIDE != 0), (SIDE, pixel + SIDE < sink)):
        contrast = intensity - np.roll(intensity, -stride)
        tie = inside * np.ceil(1000 * 32**2 / (32**2 + contrast**2))
        arcs += [(pixel, pixel + stride, tie), (pixel + stride, pixel, tie)]
    rows = np.array(arcs, dtype=np.int32).transpose(2, 0, 1).reshape(-1, 3)
    rows = rows[rows[:, 2] > 0] + (1, 1, 0)
    print(f"p max {sink + 1} {len(rows)}\nn {source + 1} s\nn {sink + 1} t")
    sys.stdout.writelines(map("a {} {} {}\n".format, *rows.T.tolist()))


if __name__ == "__main__":
    main()
