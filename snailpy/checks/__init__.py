"""The design checks of a nailed wall, and the checklist that runs them all."""
