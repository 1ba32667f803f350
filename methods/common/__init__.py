"""What every step uses: a figure with its origin, the printed paper, gases, and guards on arguments."""
