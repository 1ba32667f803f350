"""The colours of the report and the workbooks. They differ in lightness too, and never set red against green."""

INK = "#1b2733"
RANGE = "#c3ccd6"
BLUE, ORANGE = "#0072b2", "#e69f00"
_BREAK = "#d55e00"
# Beside the shades of blue for cattle, these are Okabe and Ito's colours for colour-blind readers.
GROUPS = {
    "dairy_cows": "#0b4a7a",
    "suckler_cows": "#3a86bd",
    "cattle": "#9cc9e8",
    "sheep": ORANGE,
    "goats": "#007a5a",
    "equines": "#cc79a7",
    "pigs": "#8a3b00",
}
SPECIES = GROUPS | {"cattle": BLUE}
_OF_ROWS = {  # of the paper's figure 2
    **{name: GROUPS[name] for name in ("dairy_cows", "suckler_cows")},
    **dict.fromkeys(("total_breeding_bulls", "total_growing_cattle"), GROUPS["cattle"]),
    **{f"total_{name}": GROUPS[name] for name in ("sheep", "goats", "equines", "pigs")},
}
LINES = (  # a colour, and whether the line is dashed
    (BLUE, False),
    (ORANGE, False),
    ("#882255", True),
    ("#009e73", True),
    ("#cc79a7", False),
    ("#56b4e9", True),
)
LOW_TO_HIGH = ("#dceaf4", "#b0d2e8", "#7fb6d9", "#428fc2", "#1a64a0", "#0a3a66")
FALL_TO_RISE = ("#0f4c81", "#3f8bc0", "#94c3e0", "#d5e7f3", "#fde5c2", "#f5b95f", "#d67f14", "#8f4700")
