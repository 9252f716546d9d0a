"""`cosim study`: how surely the limits hold when inputs are uncertain."""
