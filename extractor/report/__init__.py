"""What a person reads: the terminal's verdict, the page and the workbook, in either language."""
