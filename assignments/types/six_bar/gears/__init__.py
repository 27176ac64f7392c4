"""The worksheet's rows for the gears."""
