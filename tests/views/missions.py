"""Missions for the tests of the views."""

AWKWARD = "A [/bold] </script><b>"

# It has something for every panel, and breaks one limit on the second day.
CABIN = f"""
name: "{AWKWARD}"
duration: 2 d
orbit: {{altitude: 400 km, beta: 30 deg}}
subsystems:
  cabin: {{type: node, capacity: 400 kJ/K, initial_temperature: 20 degC, power: 600 W}}
  radiator: {{type: surface, node: cabin, area: 3 m^2, absorptivity: 0.2, emissivity: 0.86, facing: -z}}
  potable: {{type: tank, initial_mass: 40 kg}}
  crew: {{type: crew, members: [cdr, plt], cabin: cabin, water: potable}}
  wax: {{type: pcm, material: eicosane, mass: 1 kg, initial_temperature: 20 degC}}
links:
  - {{between: [wax, cabin], conductance: 5 W/K}}
timeline:
  - {{at: 0 h, every: 24 h, for: 8 h, do: crew.sleep, member: cdr}}
  - {{at: 30 h, for: 2 h, set: {{cabin.power: 2500 W}}}}
limits:
  cabin.temperature: {{min: 0 degC, max: 35 degC, margin: 2 K}}
  wax.temperature: {{max: 90 degC}}
"""

# 100 W into 1000 J/K: 0.1 K/s from 0 degC, until the load ends at 100 s.
RAMP = {
    "duration": "250 s",
    "subsystems": {
        "block": {"type": "node", "capacity": "1000 J/K", "initial_temperature": "0 degC", "insulated": True}
    },
    "timeline": [{"at": "0 s", "for": "100 s", "set": {"block.power": "100 W"}}],
    "limits": {"block.temperature": {"min": "-5 degC", "max": "8 degC"}},
}

# A type that the views have never heard of, with awkward words in all that it declares.
PLUGIN = f'''
import signal
import cosim

class Still(cosim.Subsystem):
    """{AWKWARD}"""

    channels = {{
        "left": cosim.Channel("kg", "{AWKWARD}"),
        "mode": cosim.Channel("", "what it does", states=("idle", "{AWKWARD}", "spent")),
    }}

    def build(self):
        stock = self.net.store(5.0, "brandy")
        self.net.transfer(stock, self.net.account("{AWKWARD}", "brandy"), 0.01)
        self.publish("left", stock)
        self.publish("mode", 1.0)
        self.gauge("left", "brandy", empty=0.0, full=5.0)
        self.start(self.speak())

    def speak(self):
        self.log("=1+1", "{AWKWARD} \\x1b[2J")
        self.warn("{AWKWARD}")
        yield from ()

    @cosim.action()
    def interrupt(self, order):
        signal.raise_signal(signal.SIGINT)
        self.log("carried on")

    @cosim.action()
    def note(self, order):
        pass
'''

STILL = """
duration: 100 s
plugins: [still.py]
subsystems:
  still: {type: still}
"""
