"""Brute force for the geometry's tests: rays against rectangles, sharing no code with the product."""

import numpy as np
from scipy.stats import qmc


def random_rectangles(seed, count):
    random, rectangles = np.random.default_rng(seed), []
    for _ in range(count):
        axes = np.linalg.qr(random.normal(size=(3, 3)))[0][:2] * random.uniform(0.3, 1.2, (2, 1))
        rectangles.append(random.uniform(-0.4, 0.4, 3) + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) @ axes / 2)
    return rectangles


def _axes(rectangle):
    first, second = rectangle[1] - rectangle[0], rectangle[3] - rectangle[0]
    normal = np.cross(first, second)
    return first, second, normal / np.linalg.norm(normal)


def _nearest(rectangles, source, points, rays):
    """The rectangle that each ray meets first, or -1."""
    found, reach = np.full(len(points), -1), np.full(len(points), np.inf)
    for number, rectangle in enumerate(rectangles):
        first, second, normal = _axes(rectangle)
        distance = (rectangle[0] - points) @ normal / (rays @ normal + 1e-300)
        offset = points + np.clip(distance, -1e9, 1e9)[:, None] * rays - rectangle[0]
        within = [np.abs(offset @ edge / (edge @ edge) - 0.5) < 0.5 for edge in (first, second)]
        hit = within[0] & within[1] & (distance > 0) & (distance < reach) & (number != source)
        found[hit], reach[hit] = number, distance[hit]
    return found


def _diffuse(rectangle, count):
    """Points on it, rays from them by the cosine law, and one more number for each."""
    u, v, height, turn, spare = qmc.Sobol(5, seed=0).random(count).T[:, :, None]
    first, second, normal = _axes(rectangle)
    level = np.cos(2 * np.pi * turn) * first / np.linalg.norm(first) + np.sin(
        2 * np.pi * turn
    ) * second / np.linalg.norm(second)
    return rectangle[0] + u * first + v * second, np.sqrt(height) * level + np.sqrt(1 - height) * normal, spare[:, 0]


def first_hits(rectangles, source, count):
    """The share of one rectangle's rays that meets the front of each."""
    points, rays, _ = _diffuse(rectangles[source], count)
    found = _nearest(rectangles, source, points, rays)
    return [np.mean((found == at) & (rays @ _axes(rectangle)[2] < 0)) for at, rectangle in enumerate(rectangles)]


def mean_light(rectangles, source, sky, size, count=2**16):
    """Means of the factors on the sunlight, the albedo and the planet's infrared.

    `sky(share of the span)` gives rows of directions to the Sun and the planet. `size` is its radius over distance.
    """
    points, rays, when = _diffuse(rectangles[source], count)
    sun, planet = sky(when)
    height = -(sun * planet).sum(axis=1)
    sunlit = (height > 0) | (1 - height**2 > size**2)
    solar = sunlit * np.maximum(sun @ _axes(rectangles[source])[2], 0) * (_nearest(rectangles, source, points, sun) < 0)
    along = (rays * planet).sum(axis=1)
    chord = size**2 - 1 + along**2
    meets = (along > 0) & (chord > 0) & (_nearest(rectangles, source, points, rays) < 0)
    ground = ((along - np.sqrt(np.abs(chord)))[:, None] * rays - planet) / size
    return solar.mean(), (meets * np.maximum((ground * sun).sum(axis=1), 0)).mean(), meets.mean()
