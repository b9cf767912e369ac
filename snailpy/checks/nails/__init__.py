"""The nails: their forces, bond, layout, clearances and corrosion."""
