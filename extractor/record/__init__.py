"""What a notice means: its facts, and what the audit made of them."""
