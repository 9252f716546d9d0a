import pytest

import cosim


@pytest.fixture
def refusal():
    """The message with which a mission is refused."""

    def refusal(source, overrides=None):
        with pytest.raises(cosim.InputError) as raised:
            cosim.load(source, overrides)
        return str(raised.value)

    return refusal
