"""What wall files and project files share: TOML with units, and errors that name a line."""
