"""What is shown of a geometry: its table of faces, and the view in 3-D."""
