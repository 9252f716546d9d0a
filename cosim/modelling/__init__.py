"""What a subsystem is written with: Subsystem, its actions and settings, and the scheduler."""
