"""Printouts that have been through a scanner."""
