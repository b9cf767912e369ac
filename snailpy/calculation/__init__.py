"""What every calculation is made of: checks, tables and figures, and the verdict on them."""
