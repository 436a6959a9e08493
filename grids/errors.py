"""The one exception for bad input, shared by every package."""


class InputError(ValueError):
    """A value that cannot be used. The message is one line: it names the value and the mend."""
