"""The only SQL: one module for each group of tables. Callers own the transactions."""
