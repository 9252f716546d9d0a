"""`cosim size`: the value of one parameter at which the limits just hold."""
