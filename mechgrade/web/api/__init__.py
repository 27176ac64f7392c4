"""The REST API. `urls` says who may use each route, `gate` enforces it, and `operations` answers."""
