"""The IEEE 802.16e MIMO Compact DL-MAP IE: codec, capture reader, fuzzing aids and reference PHY.

Each function does what the `mimo-ie` command of its name does. Records are plain dicts that equal
the command's JSON, and keyword arguments are its flags, with `_` for `-`.

>>> record = decode(bytes.fromhex("e14b1452"))
>>> record["resolved"]["modulations"]
['64QAM', 'QPSK']
>>> encode(record).hex()
'e14b1452'
"""

from ._bursts import loopback, receive, simulate, transmit
from ._campaign import generate, mutate_ie, mutate_message
from ._errors import DecodeError, Note
from ._native import VERSION, Records
from ._reading import decode, decode_all, dump, explain
from ._types import Record
from ._writing import encode, pack

__version__ = VERSION
del VERSION

__all__ = [
    "DecodeError",
    "Note",
    "Record",
    "Records",
    "decode",
    "decode_all",
    "dump",
    "encode",
    "explain",
    "generate",
    "loopback",
    "mutate_ie",
    "mutate_message",
    "pack",
    "receive",
    "simulate",
    "transmit",
]
