"""The `cosim` command. `commands` declares the options, and each other module does one command's work."""
