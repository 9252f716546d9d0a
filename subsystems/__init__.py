"""The built-in types. They use only what `import cosim` offers, as a user's own do."""
