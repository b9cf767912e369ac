"""Numba kernels: records and arrays of numbers in, numbers and status codes out."""
