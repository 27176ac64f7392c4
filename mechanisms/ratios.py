"""How near a drive comes to the ratio that is asked of it."""


def ratio_error(actual: float, required: float) -> float:
    """Per cent, of the magnitude.

    >>> ratio_error(-49, 50)
    2.0
    """
    return 100 * abs(abs(actual) - required) / required
