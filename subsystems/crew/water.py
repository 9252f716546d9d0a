"""The water that passes through the crew."""

from collections.abc import Sequence

import cosim
from subsystems.crew import metabolism
from subsystems.crew.body import Body
from subsystems.tank import Tank

BODY_WATER = "body_water"  # the ledger
CHANNELS = {
    "water_used": cosim.Channel("kg", "the water drunk so far"),
    "urine": cosim.Channel("kg/s", "the water that they take in and do not breathe out or sweat"),
}
_MAKING_UP_TIME = 3600.0  # s, in which the kidneys make up for a lack; assumed
_DRIED_OUT = 2.0  # kg for each member, or nearly 3 % of the body; assumed


def pass_water(crew: cosim.Subsystem, bodies: Sequence[Body]) -> None:
    """Drink and food come in; vapour, sweat and urine leave. Whatever is lost beyond a working day's rate is drunk."""
    net, count = crew.net, len(bodies)
    thirst = cosim.total(cosim.maximum(body.vapour + body.run_off - metabolism.AWAKE.vapour, 0.0) for body in bodies)
    wanted = thirst + crew.mass_flow("drinking_water", Tank.DENSITY) * count
    drunk = wanted if crew.p.water is None else crew.partner("water", Tank).draw(crew, wanted, "drunk")
    gained = net.store(0.0, BODY_WATER, scale=count)
    gains = {"drunk": drunk, "food": crew.mass_flow("food_water", Tank.DENSITY) * count}
    losses = {"vapour": cosim.total(body.vapour for body in bodies), "sweat": cosim.total(b.run_off for b in bodies)}
    # A dry tank reaches the kidneys only through the body's store, so urine may feed the tank that is drunk from.
    spare = wanted + gains["food"] - cosim.total(losses.values()) + gained / _MAKING_UP_TIME
    losses["urine"] = urine = crew.publish("urine", cosim.maximum(spare, 0.0))
    for label, rate in gains.items():
        net.transfer(net.account(label, BODY_WATER), gained, rate)
    for label, rate in losses.items():
        net.transfer(gained, net.account(label, BODY_WATER), rate)
    crew.publish("water_used", cosim.maximum(-net.account("drunk", BODY_WATER), 0.0))
    if crew.p.urine is not None:
        crew.partner("urine", Tank).feed(crew, urine * crew.signal("urine_recovery"), "recovered")
    crew.warn_when(
        gained < -_DRIED_OUT * count,
        "each member has lost 2 kg of body water, which the model takes no account of. Give them more to drink.",
    )
