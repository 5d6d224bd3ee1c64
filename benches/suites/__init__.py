"""Each function here yields the rows of one table."""
