"""Work spread over the cores, with answers that do not depend on how many there are."""
