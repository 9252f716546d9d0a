"""The heat pipe, and three systems that were built from it for the space shuttle."""
