"""What only several notices together can tell: versions, agreement, and checks across them.

Everything here is pure, and depends on which notices there are, not on when they were checked.
"""
