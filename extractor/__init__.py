"""nencho reads fuel-cost adjustment notices and audits their arithmetic."""
