"""The crew: members who sleep, work, exercise, eat and go outside."""

from subsystems.crew.crew import Crew

__all__ = ["Crew"]
