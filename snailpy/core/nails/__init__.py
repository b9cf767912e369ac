"""Nails in the ground: their bond, and what they can carry where a surface crosses them."""
