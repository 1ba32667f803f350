"""Step 2: the emission factor of each category in each year."""
