"""The inputs of a nailed wall, frozen, in m, kN, kPa and degrees."""
