"""Every table, declared once, and the code lists that the other layers share."""
