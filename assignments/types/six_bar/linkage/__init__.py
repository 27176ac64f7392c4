"""The worksheet's rows for the linkage, from its structure to its flywheel."""
