"""The named mistakes, each as the rules that it replaces."""
