"""Bytes in, tables of text out, whatever the container, encoding or dialect."""
