"""Seeded random missions. One seed gives the same mission in SI and in US units."""

import random

BTU, POUND, FOOT, HOUR = 1055.05585262, 0.45359237, 0.3048, 3600
US = {  # the spelling, and its worth in SI
    "W": ("Btu/hr", BTU / HOUR),
    "J/K": ("Btu/°F", BTU * 1.8),
    "W/K": ("BTU/hr-F", BTU / HOUR * 1.8),
    "m^2": ("ft²", FOOT**2),
    "kg": ("lbm", POUND),
    "kg/s": ("lb/hr", POUND / HOUR),
    "m": ("nmi", 1852),
    "s": ("min", 60),
}
DURATION = 7200.0


class Writer(random.Random):
    us = False

    def spell(self, value, unit):
        if self.us and unit == "K":
            return f"{value * 1.8 - 459.67!r} degF"
        return f"{value / US[unit][1]!r} {US[unit][0]}" if self.us else f"{value!r} {unit}"

    def between(self, low, high, unit):
        """Evenly spread over the decades, so that networks are stiff."""
        return self.spell(low * (high / low) ** self.random(), unit)

    def profile(self, low, high, unit):
        form = self.choice(["constant", "steps", "ramp"])
        if form == "constant":
            return self.between(low, high, unit)
        times = [0.0, *sorted(self.uniform(1, 1500) for _ in range(3))]
        points = [[self.spell(time, "s"), self.between(low, high, unit)] for time in times]
        return {form: points} | ({"repeat": "30 min"} if self.random() < 0.5 else {})

    def body(self):
        start = {"initial_temperature": self.between(250, 340, "K")}
        if self.random() < 0.3:
            material = self.choice(["water", "eicosane"])
            return {"type": "pcm", "material": material, "mass": self.between(0.01, 1, "kg"), **start}
        return {"type": "node", "capacity": self.between(0.1, 1e5, "J/K"), **start}

    def link(self, first, second):
        if self.random() < 0.3:
            return {"between": [first, second], "radiation": self.between(1e-3, 1, "m^2")}
        return {"between": [first, second], "conductance": self.profile(0.01, 50, "W/K")}


def passive(seed, us=False):
    """Bodies and sinks, with no load."""
    return _passive(_writer(seed, us))


def _writer(seed, us):
    writer = Writer(seed)
    writer.us = us
    return writer


def _passive(writer):
    subsystems = {"sink": {"type": "boundary", "temperature": writer.profile(240, 320, "K")}}
    links = []
    for number in range(writer.randint(2, 7)):
        others = writer.sample(list(subsystems), min(len(subsystems), writer.randint(1, 2)))
        links += [writer.link(f"body{number}", other) for other in others]
        subsystems[f"body{number}"] = writer.body()
    return {"duration": writer.spell(DURATION, "s"), "subsystems": subsystems, "links": links}


def active(seed, us=False):
    """The same with loads, an orbit, a heater, water, a crew, a freezer, events and a limit."""
    writer = _writer(seed, us)
    mission, pick, between = _passive(writer), writer.choice, writer.between
    bodies = [name for name in mission["subsystems"] if name != "sink"]
    for name in bodies:
        mission["subsystems"][name]["power"] = writer.profile(0.01, 2, "W")
    band = {"on_below": writer.spell(285.0, "K"), "off_above": writer.spell(290.0, "K")}
    coating = {
        "absorptivity": writer.random(),
        "emissivity": writer.uniform(0.1, 1),
        "facing": pick(["+x", "-y", "+z"]),
    }
    flows = {"supply": writer.profile(1e-6, 1e-3, "kg/s"), "demand": writer.profile(1e-6, 1e-3, "kg/s")}
    mission["subsystems"] |= {
        "cabin": {"type": "node", "capacity": between(1e5, 1e6, "J/K")},
        "heater": {"type": "heater", "node": "cabin", "power": between(50, 500, "W"), **band},
        "skin": {"type": "surface", "node": pick(bodies), "area": between(0.01, 0.5, "m^2"), **coating},
        "tank": {"type": "tank", "initial_mass": between(0.05, 1, "kg"), "capacity": writer.spell(1.0, "kg"), **flows},
        "crew": {"type": "crew", "members": ["a", "b"], "cabin": "cabin", "water": "tank"},
        "freezer": {"type": "food_store", "cabin": "cabin", "method": pick(["heat_sink", "hydrogen", "radiator"])},
    }
    mission["links"].append({"between": ["cabin", "sink"], "conductance": between(5, 50, "W/K")})
    load = {f"{pick(bodies)}.power": between(0.1, 5, "W")}
    return mission | {
        "orbit": {"altitude": between(3e5, 2e6, "m"), "beta": f"{writer.uniform(-80, 80)} deg"},
        "timeline": [
            {"at": between(10, 3000, "s"), "do": "crew.meal", "from": "freezer"},
            {"at": between(10, 3000, "s"), "every": "40 min", "for": between(1, 900, "s"), "set": load},
            {"when": f"tank.mass < {writer.spell(0.02, 'kg')}", "set": {"tank.demand": "0 kg/s"}},
        ],
        "limits": {f"{pick(bodies)}.temperature": {"max": between(280, 330, "K")}},
    }
