"""The built-in models against measurements and closed forms, from test stands that ship with cosim."""
