"""What a nailed wall's calculation package holds, before it is laid out."""
