"""Many runs of one mission: Monte-Carlo studies of its margins, and sizing."""
