"""Readers of marked-up files. Each gives a string with the marks of `layout` in it."""
