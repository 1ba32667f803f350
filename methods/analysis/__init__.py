"""What is set beside the inventory: uncertainty, cross-checks, reporting tables and recalculations."""
