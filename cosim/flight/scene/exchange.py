"""The heat that faces trade with each other and with the outside, in both bands, as formulas."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from cosim.flight.scene.optics import Optics
from cosim.geometry.arrangement import Arrangement
from cosim.geometry.reflections import irradiation
from cosim.modelling.exposure import Exposure
from cosim.modelling.scene import Face
from cosim.modelling.workspace import Workspace
from cosim.network.builder import STEFAN_BOLTZMANN, Builder
from cosim.network.signals import RADIATE, ZERO, Signal, apply, is_zero
from environment.vectors import Floats

_SPACE = STEFAN_BOLTZMANN * 2.725**4  # W/m^2, the cosmic background
_KEPT = 1e-30  # in place of a zero that a change of finish may fill


class Exchange:
    """One group of faces that see each other.

    What falls on each is a matrix times what comes from outside and what the nodes emit. The matrices hold every
    reflection, and rest on the view factors and the finishes alone.
    """

    def __init__(
        self,
        workspace: Workspace,
        net: Builder,
        arrangement: Arrangement,
        group: NDArray[np.intp],
        exposures: Mapping[int, Exposure],
    ) -> None:
        self._net, self._scheduler = net, workspace.scheduler
        self._faces: list[Face] = [workspace.faces[at] for at in group]
        self._factors = arrangement.view_factors[np.ix_(group, group)]
        self._areas, self._sky = arrangement.areas[group], arrangement.open_sky[group]
        self._open = np.flatnonzero(self._sky)
        self._lights = {int(at): exposures[int(group[at])] for at in self._open}

    def build(self) -> None:
        faces, lights = self._faces, self._lights
        emitted = [apply(RADIATE, face.node.temperature, 0.0, STEFAN_BOLTZMANN) for face in faces]
        nodes = list({face.node.temperature: power for face, power in zip(faces, emitted, strict=True)}.items())
        at_node = np.array([[face.node.temperature is temperature for temperature, _ in nodes] for face in faces])

        def solar_band(absorptivities: Floats) -> list[Floats]:
            return [irradiation(self._factors, absorptivities)[:, self._open]]

        def infrared_band(emissivities: Floats) -> list[Floats]:
            reflected = irradiation(self._factors, emissivities)
            return [reflected[:, self._open], reflected @ (self._factors * emissivities) @ at_node]

        direct = [light.solar + light.albedo for light in lights.values()]
        glow = [light.planet_ir + light.surroundings + _SPACE * self._sky[at] for at, light in lights.items()]
        (sunlight,) = self._band([face.absorptivity for face in faces], solar_band, [direct])
        sources = [glow, [power for _, power in nodes]]
        from_outside, from_faces = self._band([face.emissivity for face in faces], infrared_band, sources)
        for at, face in enumerate(faces):
            face.signals |= {"sunlight": sunlight[at], "infrared": from_outside[at] + from_faces[at]}
            self._move_heat(at, sunlight[at], from_outside[at], emitted[at] - from_faces[at])

    def _band(
        self, finishes: Sequence[Signal], matrices: Callable[[Floats], list[Floats]], sources: list[list[Signal]]
    ) -> list[Sequence[Signal]]:
        """What falls on each face from each list of sources."""
        dark: Sequence[Signal] = [ZERO] * len(self._faces)
        if all(is_zero(source) for inputs in sources for source in inputs):
            return [dark for _ in sources]
        if not self._factors.any():  # a face by itself, which has only what comes from outside
            return [sources[0], *(dark for _ in sources[1:])]
        optics = Optics(finishes)
        first = [matrix + _KEPT * optics.can_change for matrix in matrices(optics.start)]
        maps = [self._net.linear_map(m, inputs) if inputs else None for m, inputs in zip(first, sources, strict=True)]

        def renew(values: Floats) -> None:
            for linear, matrix in zip(maps, matrices(values), strict=True):
                if linear is not None:
                    linear.set(matrix)

        optics.follow(self._net, self._scheduler, renew)
        return [dark if linear is None else linear.outputs for linear in maps]

    def _move_heat(self, at: int, sunlight: Signal, from_outside: Signal, net_emitted: Signal) -> None:
        face, area = self._faces[at], float(self._areas[at])
        net, emitting = face.owner.net, face.emissivity * area
        # In an enclosure the faces share one account, which their exchange leaves at zero.
        account = net.account("radiated") if self._lights else self._net.account("exchanged")
        heat = net.heat(face.node, face.absorptivity * area * sunlight + emitting * from_outside, "absorbed")
        heat -= net.transfer(face.node, account, emitting * net_emitted)
        if self._lights and not is_zero(face.emissivity):  # an insulated back trades nothing
            heat -= self._lights.get(at, next(iter(self._lights.values()))).convect(net, face.node, area)
        face.signals |= {"heat": heat, "area": area}
        if light := self._lights.get(at):
            face.signals |= {"solar": light.solar, "albedo": light.albedo, "planet_ir": light.planet_ir}
