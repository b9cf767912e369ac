"""Every nail of a whole wall, and the checks of what that puts between its sections."""
