"""Downloads from FAOSTAT and Agreste: where the files are, how to reach them, and how long to wait."""
