"""Agreste's Statistique agricole annuelle, as text exports or as a workbook."""
