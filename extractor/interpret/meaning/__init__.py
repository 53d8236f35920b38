"""Decides from its labels, and from its neighbours, what each figure means."""
