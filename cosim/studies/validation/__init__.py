"""`cosim validate`: the built-in models against measurements and closed forms."""
