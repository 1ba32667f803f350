"""From a folder to ranked observations: discovery, recognise, cache, precedence, then collect."""
