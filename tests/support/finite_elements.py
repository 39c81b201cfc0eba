"""Reads drums as JSON, and prints their eigenvalues by linear finite elements on a mesh and on its refinement."""

import json
import sys

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import eigsh
from scipy.spatial import Delaunay, cKDTree


def contains(vertices, points):
    inside = np.zeros(len(points), bool)
    for a, b in zip(vertices, np.roll(vertices, -1, 0)):
        rises = b[1] > points[:, 1]
        left = (b[0] - a[0]) * (points[:, 1] - a[1]) > (b[1] - a[1]) * (points[:, 0] - a[0])
        inside ^= ((a[1] > points[:, 1]) != rises) & (left == rises)
    return inside


def areas(points, triangles):
    a, b, c = (points[triangles[:, k]] for k in range(3))
    return ((b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]) / 2


def mesh(vertices):
    """Delaunay's, with the boundary's points crowded until it covers just the polygon."""
    ends = list(zip(vertices, np.roll(vertices, -1, 0)))
    area = abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in ends)) / 2
    step = np.sqrt(area / 2000)
    low, high = vertices.min(0), vertices.max(0)
    grid = np.mgrid[low[0] : high[0] : step, low[1] : high[1] : step].reshape(2, -1).T
    for crowding in (1, 2, 4, 8, 16):
        counts = [int(crowding * np.linalg.norm(b - a) / step) + 2 for a, b in ends]
        rim = np.vstack([np.linspace(a, b, count, endpoint=False) for (a, b), count in zip(ends, counts)])
        inner = grid[contains(vertices, grid) & (cKDTree(rim).query(grid)[0] > 0.7 * step)]
        points = np.vstack([rim, inner])
        triangles = Delaunay(points).simplices
        sizes = abs(areas(points, triangles))
        keep = contains(vertices, points[triangles].mean(1)) & (sizes > 1e-9 * step**2)
        if abs(sizes[keep].sum() / area - 1) < 1e-9:
            return points, triangles[keep]
    raise ValueError("no mesh fits this polygon")


def sides(triangles):
    pairs = np.sort(np.stack([triangles, np.roll(triangles, -1, 1)], 2).reshape(-1, 2), 1)
    return np.unique(pairs, axis=0, return_inverse=True, return_counts=True)


def refined(points, triangles):
    pairs, index, _ = sides(triangles)
    middles = len(points) + index.reshape(-1, 3)
    corners = [np.stack([triangles[:, k], middles[:, k], middles[:, k - 1]], 1) for k in range(3)]
    return np.vstack([points, points[pairs].mean(1)]), np.vstack(corners + [middles])


def eigenvalues(points, triangles, count, free):
    size = abs(areas(points, triangles))[:, None, None]
    opposite = points[np.roll(triangles, 1, 1)] - points[np.roll(triangles, -1, 1)]
    places = (np.repeat(triangles, 3, 1).ravel(), np.tile(triangles, 3).ravel())
    pairs, _, uses = sides(triangles)
    kept = np.setdiff1d(triangles, [] if free else pairs[uses == 1])
    stiffness, mass = (
        coo_matrix((entries.ravel(), places)).tocsr()[kept][:, kept]
        for entries in (opposite @ opposite.transpose(0, 2, 1) / (4 * size), size * (1 + np.eye(3)) / 12)
    )
    return sorted(eigsh(stiffness, count, mass, sigma=-1, return_eigenvectors=False))


def main():
    for drum in json.load(sys.stdin):
        coarse = mesh(np.array(drum["vertices"], float))
        print(json.dumps([eigenvalues(*each, drum["modes"], "neumann" in drum) for each in (coarse, refined(*coarse))]))


main()
