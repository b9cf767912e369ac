"""The wall file, for earth pressure and conventional walls."""
