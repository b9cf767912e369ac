"""What the readers of decks and project files share."""
