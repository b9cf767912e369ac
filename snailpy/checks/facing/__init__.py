"""The facing: its strength at the heads and at its free edges, and its detailing."""
