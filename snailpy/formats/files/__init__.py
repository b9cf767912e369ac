"""Files as bytes: reading them safely, writing them whole, and knowing our own."""
