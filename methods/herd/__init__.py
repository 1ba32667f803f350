"""Step 1: from the publishers' figures to the headcounts of the paper's 53 categories."""
