"""The wedge method: on SNAIL's grid, refined off it, and taken apart for a checker."""
