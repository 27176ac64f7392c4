"""The worksheet's rows for the cam."""
