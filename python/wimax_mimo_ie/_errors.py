"""The package's exception and its warning."""


class DecodeError(ValueError):
    """Bytes that are no well-formed IE.

    Attributes:
        code: The fault's stable name, such as "nonzero_padding".
        field: The JSON key of the field at fault, or None for a fault outside the IE's bits.
        bit_offset: The first bit at fault, counted from the start of the data, or None.
    """

    __module__ = "wimax_mimo_ie"

    def __init__(
        self, message: str, code: str, field: str | None = None, bit_offset: int | None = None
    ) -> None:
        # With all of them in `args`, the error survives the way back from another process.
        super().__init__(message, code, field, bit_offset)
        self.code = code
        self.field = field
        self.bit_offset = bit_offset

    def __str__(self) -> str:
        return str(self.args[0])


class Note(UserWarning):
    """What the command prints after `note:`, such as an argument that had no effect."""

    __module__ = "wimax_mimo_ie"
