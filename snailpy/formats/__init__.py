"""The files that snailpy reads and writes: a folder for each kind, reader beside writer."""
