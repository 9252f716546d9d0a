import pytest

import cosim


@pytest.fixture
def fly():
    """Two crew in a cabin at a fixed temperature, with a tank and a pack. Every run must close its ledgers."""

    def fly(duration, *timeline, pack=None, crew=None, more=None, **sections):
        subsystems = {
            "cabin": {"type": "boundary", "temperature": "70 degF"},
            "tank": {"type": "tank", "initial_mass": "50 kg"},
            "crew": {"type": "crew", "members": ["cdr", "plt"], "cabin": "cabin", "water": "tank", **(crew or {})},
            "pack": {"type": "ice_pack", **(pack or {})},
            **(more or {}),
        }
        result = cosim.run({"duration": duration, "subsystems": subsystems, "timeline": list(timeline), **sections})
        assert max(ledger.imbalance for ledger in result.ledgers.values()) < 1e-9
        return result

    return fly


@pytest.fixture
def eva():
    def eva(at, lasts, member="cdr", **keys):
        return {"at": at, "for": lasts, "do": "crew.eva", "member": member, "cooling": "pack", **keys}

    return eva


@pytest.fixture
def times():
    def times(result, event):
        return [entry.time for entry in result.events if entry.event == event]

    return times
