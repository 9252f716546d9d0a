"""An ESATAN deck as a mission. Its arithmetic is parsed and worked out; none of it is run."""
