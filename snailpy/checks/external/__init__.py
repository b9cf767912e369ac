"""The nailed block as a whole: sliding, overturning, bearing, heave and movement."""
