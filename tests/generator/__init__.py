"""Notices of invented retailers, with answer keys, for any month and any figures.

Nothing here imports the product, so a fault in its arithmetic cannot hide in both.

conditions.py, tariffs.py   what holds in a month, and the sums done with it
layouts/                    one retailer's notice each, written on a page.py Page
render.py                   a Page as text, HTML or PDF
samples.py                  the files of samples/, which `python -m tests.generator` writes
key.py, planting.py         a record held against the key; one wrong figure at a time
"""
