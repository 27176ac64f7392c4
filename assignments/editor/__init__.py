"""Turns a task file into form fields and back, and checks it. It needs no Django."""
