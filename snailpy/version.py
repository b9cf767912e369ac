"""The release number, printed on every report."""

__version__ = "0.3.0"
