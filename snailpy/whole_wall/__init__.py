"""The wall between its sections: every nail, the quantities, and the one verdict on it all."""
