class SimplicialError(Exception):
    """The work could not be done."""


class InputError(SimplicialError, ValueError):
    """An option or a file is wrong. The message names it."""


class SimplicialWarning(UserWarning):
    """Something was assumed or ignored, or a result may mislead."""
