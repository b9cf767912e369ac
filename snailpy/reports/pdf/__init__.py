"""The calculation package. Importing these modules imports reportlab and matplotlib."""
