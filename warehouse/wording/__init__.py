"""The sentences that the workbooks, the report and `enteric explain` share, in French and English.

Each is made from the warehouse's tables, so that none holds a result as fixed text. Nothing here knows about Excel.
"""
