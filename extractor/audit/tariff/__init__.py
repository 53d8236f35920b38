"""The tariffs' formulas, built from printed figures first and from the reference after."""
