"""Overall stability: each method with its results and working, the stages, and the governing F."""
