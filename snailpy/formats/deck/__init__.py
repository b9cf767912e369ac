"""SNAIL's deck: its variables, its flags, and the section that it describes."""
