"""The project file: real ground in survey coordinates, in TOML."""
