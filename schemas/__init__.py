"""Every table, declared once, and the code lists that the other layers share."""

from schemas.moved import keep_old_paths

keep_old_paths()
