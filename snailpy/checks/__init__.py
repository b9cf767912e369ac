"""Closed-form design checks of a nailed wall."""
