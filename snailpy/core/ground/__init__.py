"""The ground, tabulated once as vertical strips, and exact integrals through it."""
