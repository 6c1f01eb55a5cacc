"""Cases and mutators for testing another decoder."""

from collections.abc import Iterator

from . import _inputs, _native
from ._types import Bytes, CidType, Harq, Layout, Record


def generate(
    count: int | None = 960,
    *,
    seed: int = 0,
    invalid: bool = False,
    messages: bool = False,
    layout: Layout | None = None,
    harq: Harq | None = None,
    cqich: bool | None = None,
) -> Iterator[Record]:
    """Iterate over labelled cases: "hex", "context", and the "ie" or "error" of a strict decoder.

    The first 960 valid cases hold every shape of IE in every context, and `count=None` has no end.
    `invalid` breaks exactly one rule in each case. `messages` adds a HARQ-MAP message that carries
    it. `layout`, `harq` and `cqich` narrow the contexts.
    """
    context = {"layout": layout, "harq": harq, "cqich": cqich}
    options = {"count": count, "seed": seed, "invalid": invalid, "messages": messages}
    return _native.Cases(options | context)


def mutate_ie(
    data: Bytes,
    max_size: int = 15,
    seed: int = 0,
    *,
    layout: Layout = "abl",
    harq: Harq = "ctc_ir",
    cqich: bool = False,
) -> bytes:
    """Return an IE like `data`, with a few fields changed and its header and Length right.

    Any bytes will do, and the result depends on the arguments alone. The first three are those of
    a libFuzzer custom mutator, so `seed` has 32 bits.
    """
    options = {"max_size": max_size, "seed": seed, "layout": layout, "harq": harq, "cqich": cqich}
    return _native.mutate_ie(_inputs.as_bytes(data), options)


def mutate_message(
    data: Bytes,
    max_size: int = 511,
    seed: int = 0,
    *,
    layout: Layout = "abl",
    harq: Harq = "ctc_ir",
    cid_type: CidType = "rcid11",
    max_bands: int = 12,
) -> bytes:
    """Return a HARQ-MAP message like `data`, with its length and CRC right.

    It is called as `mutate_ie` is. The keyword arguments are the state before the message.
    """
    state = {"layout": layout, "harq": harq, "cid_type": cid_type, "max_bands": max_bands}
    options = {"max_size": max_size, "seed": seed}
    return _native.mutate_message(_inputs.as_bytes(data), options | state)
