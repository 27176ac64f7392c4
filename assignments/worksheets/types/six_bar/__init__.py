"""The main assignment: a six-bar linkage, its forces and flywheel, a gear train and a cam."""
