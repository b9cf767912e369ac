"""The methods of slices. Nothing here is compiled until a check asks for it."""
