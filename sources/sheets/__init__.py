"""What users type themselves."""
