#!/usr/bin/env python3
"""The `mechgrade` command, run from a checkout."""

from mechgrade.console import main

if __name__ == "__main__":
    main()
