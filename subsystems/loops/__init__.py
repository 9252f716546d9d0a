"""Pumped loops, and the parts that they are made of."""
