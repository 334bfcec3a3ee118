"""Pictures made of labelled cells, sharpened where the labels change."""

from collections.abc import Callable

import numpy as np

from ...tape.machine import Array, Indices, Mask

FINER = 3  # each cell on a boundary is cut this many times each way
_MOST_SPLIT = 1200  # cells: a picture with more boundary than this is left as it is


def centres(side: int) -> Array:
    """The middle of each cell of the unit square, a column each, row after row from the bottom."""
    shares = (np.arange(side) + 0.5) / side
    return np.array(np.meshgrid(shares, shares)).reshape(2, -1)


def beside(mask: Mask, values: Indices) -> Indices:
    """For each cell, the value in a neighbour that the mask selects, or −1."""
    padded = np.pad(np.where(mask, values, -1), 1, constant_values=-1)
    shifted = (padded[:-2, 1:-1], padded[2:, 1:-1], padded[1:-1, :-2], padded[1:-1, 2:])
    return np.asarray(np.maximum.reduce(shifted))


def sharpened(labels: Indices, label: Callable[[Array, Indices], Indices]) -> Indices:
    """A finer picture. `label` is given points of the unit square, and the cell of each."""
    edges = np.zeros(labels.shape, dtype=bool)
    across, up = labels[:, 1:] != labels[:, :-1], labels[1:] != labels[:-1]
    edges[:, 1:] |= across
    edges[:, :-1] |= across
    edges[1:] |= up
    edges[:-1] |= up
    fine = labels.repeat(FINER, axis=0).repeat(FINER, axis=1)
    if 0 < edges.sum() <= _MOST_SPLIT:
        rows, columns = np.nonzero(edges.repeat(FINER, axis=0).repeat(FINER, axis=1))
        points = (np.array([columns, rows]) + 0.5) / len(fine)
        fine[rows, columns] = label(points, rows // FINER * len(labels) + columns // FINER)
    return fine
