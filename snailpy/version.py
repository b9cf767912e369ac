"""The release number, printed on every report."""

__version__ = "0.2.0"
