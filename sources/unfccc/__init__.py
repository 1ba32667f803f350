"""France's submissions to the UNFCCC: their workbooks, and the figures that users type or that are bundled."""
