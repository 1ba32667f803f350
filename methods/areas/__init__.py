"""Step 4: the nation shared out to regions and départements."""
