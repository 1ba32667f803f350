"""What each command of `enteric` does. `pipeline.cli` declares them."""
