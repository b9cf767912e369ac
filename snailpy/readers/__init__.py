"""Bytes to model."""
