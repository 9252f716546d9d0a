"""Many runs of one mission. Each kind has a folder, and `workers` serves them all."""
