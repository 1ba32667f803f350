"""Our figures beside France's official inventory. Nothing here changes them."""
