"""The kernel of the block, in three dimensions. docs/kernel.md derives it."""
