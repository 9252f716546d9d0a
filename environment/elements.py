"""Orbits from mean elements, which drift as the body's oblateness (J2) makes them."""

import math
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from environment import sky
from environment.bodies import DAY, EARTH, Body, days_since_j2000, equator
from environment.orbits import Orbit
from environment.vectors import Floats


def _drift(body: Body, semi_major_axis: float, eccentricity: float) -> float:
    """(3/2) n J2 (R/p)^2, in rad/s: the node drifts at this times -cos i."""
    semi_latus_rectum = semi_major_axis * (1 - eccentricity**2)
    return 3 * math.pi / body.period(semi_major_axis) * body.j2 * (body.radius / semi_latus_rectum) ** 2


def sun_synchronous_inclination(body: Body, semi_major_axis: float, eccentricity: float) -> float | None:
    """At which the node goes round once a year: 98.19 deg at 700 km above Earth. None if the orbit is too high."""
    cosine = -2 * math.pi / body.year / _drift(body, semi_major_axis, eccentricity)
    return math.acos(cosine) if cosine >= -1 else None


def node_at_local_time(body: Body, date: datetime, local_time: float) -> float:
    """The right ascension where it is `local_time` s after midnight: mean solar time on Earth, else true."""
    if body == EARTH:
        sun = math.radians(280.46062) + 2 * math.pi * days_since_j2000(date) * DAY / body.year
    else:
        x, y, _ = equator(body, date).T @ sky.position(sky.SUN, body, date, np.zeros(1))[:, 0]
        sun = math.atan2(y, x)
    return (sun + 2 * math.pi * (local_time / DAY - 0.5)) % (2 * math.pi)


def mean_from_true_anomaly(true_anomaly: float, eccentricity: float) -> float:
    sine, cosine = math.sin(true_anomaly), math.cos(true_anomaly)
    eccentric = math.atan2(math.sqrt(1 - eccentricity**2) * sine, eccentricity + cosine)
    return eccentric - eccentricity * math.sin(eccentric)


def _eccentric_anomaly(mean: Floats, eccentricity: float) -> Floats:
    """Kepler's equation by Newton's method, from Danby's start, which holds for any ellipse."""
    mean = np.mod(mean, 2 * np.pi)
    anomaly: Floats = mean + 0.85 * eccentricity * np.sign(np.pi - mean)
    for _ in range(50 if eccentricity else 0):
        change = (anomaly - eccentricity * np.sin(anomaly) - mean) / (1 - eccentricity * np.cos(anomaly))
        anomaly = anomaly - change
        if np.abs(change).max() < 1e-9:
            break
    return anomaly


@dataclass(frozen=True)
class ElementOrbit(Orbit):
    """Elements at the start, on the body's equator. There is no drag, third body or short-period term."""

    body: Body
    start: datetime
    semi_major_axis: float
    eccentricity: float
    tilt: float  # the inclination
    node: float = 0.0
    argument_of_perigee: float = 0.0
    mean_anomaly: float = 0.0

    @property
    def rates(self) -> tuple[float, float, float]:
        """Of the node, the argument of perigee and the mean anomaly, in rad/s."""
        drift, cosine = _drift(self.body, self.semi_major_axis, self.eccentricity), math.cos(self.tilt)
        motion = 2 * math.pi / self.body.period(self.semi_major_axis)
        gain = drift * math.sqrt(1 - self.eccentricity**2) * (3 * cosine**2 - 1) / 2
        return -drift * cosine, drift * (5 * cosine**2 - 1) / 2, motion + gain

    @property
    def period(self) -> float:
        """From one ascending node to the next."""
        return 2 * math.pi / sum(self.rates[1:])

    @property
    def inclination(self) -> float:
        return self.tilt

    def state(self, times: Floats) -> tuple[Floats, Floats]:
        a, e = self.semi_major_axis, self.eccentricity
        node_rate, perigee_rate, mean_rate = self.rates
        node, perigee = self.node + node_rate * times, self.argument_of_perigee + perigee_rate * times
        line = np.array([np.cos(node), np.sin(node), np.zeros_like(times)])
        level, rise = math.cos(self.tilt), math.sin(self.tilt)
        across = np.array([-level * line[1], level * line[0], np.full_like(times, rise)])
        cosine, sine = np.cos(perigee), np.sin(perigee)
        axes = equator(self.body, self.start)
        major, minor = axes @ (line * cosine + across * sine), axes @ (across * cosine - line * sine)
        minor *= math.sqrt(1 - e * e)
        anomaly = _eccentric_anomaly(self.mean_anomaly + mean_rate * times, e)
        cosine, sine = np.cos(anomaly), np.sin(anomaly)
        speed = math.sqrt(self.body.gm / a) / (1 - e * cosine)
        return a * (major * (cosine - e) + minor * sine), speed * (minor * cosine - major * sine)
