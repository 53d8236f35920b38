"""How Japanese notices write figures and dates."""
