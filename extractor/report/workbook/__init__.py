"""audit.xlsx: findings, prices, and recomputations as live formulas."""

from extractor.report.workbook.assemble import write_workbook

__all__ = ["write_workbook"]
