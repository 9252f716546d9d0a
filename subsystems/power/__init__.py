"""Electric power: solar arrays, a battery, and the bus that joins them to the loads."""
