import pytest

import cosim

OIL = (
    "{type: fluid, specific_heat: 2000 J/kg/K, density: 1000 kg/m^3, viscosity: 0.01 Pa*s,"
    " conductivity: 0.1 W/m/K, freezes_at: 150 K}"
)


@pytest.fixture
def fly(write):
    """Run subsystems, one a line, beside a fluid `oil` of constant properties. Both ledgers must close."""

    def fly(subsystems, duration="1 h", more="", **changes):
        lines = "".join(f"  {line.strip()}\n" for line in subsystems.strip().splitlines())
        path = write(f"duration: {duration}\nsubsystems:\n  oil: {OIL}\n{lines}{more}\n")
        result = cosim.run(cosim.load(path, set=changes))
        document = result.to_dict()
        assert document["balance"]["energy"] < 1e-9
        assert document["balance"]["water"] < 1e-9
        return Flown(result, document)

    return fly


class Flown:
    def __init__(self, result, document):
        self.time, self.series, self.document = result.time, result.series, document
        self.passed = document["verdict"] == "pass"

    def __getitem__(self, channel):
        return self.document["channels"][channel]

    def final(self, channel):
        return self[channel]["final"]

    def times(self, source, event):
        return [e["time"] for e in self.document["events"] if (e["source"], e["event"]) == (source, event)]
