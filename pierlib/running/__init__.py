"""Running notebooks: the kernel, the runner, sweeps, and the index above the finished reports."""
