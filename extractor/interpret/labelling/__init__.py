"""Finds the labels of each figure: in its sentence, its row and column, and the headings above."""
