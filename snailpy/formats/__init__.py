"""The files that snailpy reads and writes: one folder for each, reader beside writer."""
