"""Earth pressure, and conventional retaining walls."""
