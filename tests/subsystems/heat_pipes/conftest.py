import pytest
import yaml

import cosim


@pytest.fixture
def fly():
    """Fly a mission given as text, and check that its energy is conserved."""

    def fly(text, **options):
        result = cosim.run(yaml.safe_load(text), **options)
        assert result.to_dict()["balance"]["energy"] < 1e-9
        return result

    return fly


@pytest.fixture
def refusal():
    """The message with which a mission of these subsystems is refused."""

    def refusal(subsystems):
        with pytest.raises(cosim.InputError) as raised:
            cosim.run(yaml.safe_load(f"{{duration: 1 s, subsystems: {{{subsystems}}}}}"))
        return str(raised.value)

    return refusal
