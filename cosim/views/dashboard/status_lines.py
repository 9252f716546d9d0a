"""The lines under the dashboard's clock: where the craft is, and how its cabin, crew and power are."""

from collections.abc import Mapping

from cosim.mission.mission import Mission
from cosim.parameters.channels import Channel
from cosim.results.phases import phase_at, phases_of
from cosim.views.dashboard.lines import Glyphs, Line
from cosim.views.dashboard.readings import Reading
from cosim.views.display import Display
from cosim.views.run import wording
from cosim.views.terminal.console import one_line

# By the kind of place: the channels that say most about it, and what they are called.
_SHOWN = {
    "orbit": {"orbit.beta": "beta", "orbit.altitude": "altitude"},
    "site": {"site.sun_elevation": "sun", "site.ground_temperature": "ground"},
    "ambient": {"ambient.temperature": "ambient", "ambient.pressure": "pressure"},
}
_SIGNED = ("orbit.beta", "site.sun_elevation")


class StatusLines:
    def __init__(self, mission: Mission, channels: Mapping[str, Channel], units: str, glyphs: Glyphs) -> None:
        self._channels, self._units, self._glyphs = channels, units, glyphs
        self._phases = phases_of(mission)
        self._vital = [name for name in wording.vital_signs(channels) if not name.endswith(".dew_point")]
        self._place = next((kind for kind in _SHOWN if mission.resolved.get(kind) is not None), "")
        self.modes = {"orbit.attitude", *([wording.CURRENT_PHASE] if self._phases else [])}
        """The channels with states that it shows."""

    def lines(self, reading: Reading) -> list[Line]:
        return [line for line in (self._where(reading), self._vital_signs(reading)) if line]

    def _where(self, reading: Reading) -> Line:
        line: Line = []
        kind = self._place
        if self._phases:
            phase = phase_at(self._phases, reading.time)
            kind, count = phase.kind, f"{self._phases.index(phase) + 1}/{len(self._phases)}"
            line += [("  ", ""), (one_line(phase.name), "bold cyan"), (f" {count}", "dim")]
        if kind not in ("", "ambient") and "orbit.sunlit" in reading.values:
            line += [("  ", ""), *self._sunlight(reading.values["orbit.sunlit"], kind)]
        for name, word in _SHOWN.get(kind, {}).items():
            if name in reading.values and name not in reading.suspended:  # as an ambient's temperature is in an entry
                line += self._reading(name, word, reading)
        if reading.attitude and kind not in ("site", "ambient"):
            line += [("  ", ""), ("attitude ", "dim"), (one_line(reading.attitude), "")]
        return line[1:]

    def _sunlight(self, sunlit: float, kind: str) -> Line:
        if sunlit >= 0.999:
            return [(f"{self._glyphs.sun} sunlight", "bold yellow")]
        dark = "night   " if kind == "site" else "eclipse "
        return [(f"{self._glyphs.shade} {dark if sunlit < 0.001 else 'penumbra'}", "bold blue")]

    def _vital_signs(self, reading: Reading) -> Line:
        line: Line = []
        owner_before = ""
        for name in self._vital:
            owner, _, word = name.rpartition(".")
            word = word.removesuffix("_temperature").replace("_", " ")
            line += self._reading(name, word if owner == owner_before else f"{owner} {word}", reading)
            owner_before = owner
        return line[1:]

    def _reading(self, name: str, word: str, reading: Reading) -> Line:
        shown = Display.of_channel(self._channels[name], self._units)
        return [("  ", ""), (f"{one_line(word)} ", "dim"), (shown.text(reading.values[name], name in _SIGNED), "")]
