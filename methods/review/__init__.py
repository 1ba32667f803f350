"""Inspects what the other folders computed, and words the warnings. No figure is made here."""
