"""Step 3: headcounts times factors, their totals, and tables 1 to 7."""
