"""The cabin's moist air, and the exchanger that cools and dries it."""
