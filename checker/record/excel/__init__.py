"""A record in an Excel workbook."""
