"""A whole block in three dimensions, on the laws, the mesh and the solver of the plane frame."""
