#!/usr/bin/env python3
"""Bounds the stack use of each exported function, from Thumb-2 disassembly on standard input.

A function's frame is the sum of all that it takes from the stack. Its bound is that and the
greatest bound among the functions that it calls or jumps to. The argument is the limit in bytes.
"""

import re
import sys
from dataclasses import dataclass, field


@dataclass
class Function:
    frame: int = 0
    callees: set[str] = field(default_factory=set)
    calls_by_pointer: bool = False


def stack_taken(mnemonic: str, operands: str) -> int:
    if mnemonic.startswith("push") or (mnemonic.startswith("stmdb") and operands.startswith("sp!")):
        return 4 * len(operands[operands.index("{") :].split(","))
    if taken := re.search(r"\[sp, #-(\d+)\]!", operands):
        return int(taken[1])
    if mnemonic.startswith("sub") and (taken := re.match(r"sp, (?:sp, )?#(\d+)", operands)):
        return int(taken[1])
    gives_back = mnemonic.startswith(("add", "ldm")) and not re.match(r"sp, (sp, )?r", operands)
    moves_sp = operands.startswith("sp!") or (operands.startswith("sp,") and mnemonic[:3] != "stm")
    if mnemonic.startswith("vpush") or (moves_sp and not gives_back):
        sys.exit(f"stack.py: cannot follow `{mnemonic} {operands}`")
    return 0


def parse(listing: str) -> dict[str, Function]:
    functions = {}
    for name, body in re.findall(r"^[0-9a-f]+ <(.+)>:\n((?:.+\n)+)", listing, re.MULTILINE):
        function = functions[name] = Function()
        for mnemonic, operands in re.findall(r":\t(\S+)\t(.*)", body):
            function.frame += stack_taken(mnemonic, operands)
            if mnemonic.startswith(("b", "cb")) and (target := re.search(r"<([^+]+).*>", operands)):
                if target[1] != name or re.fullmatch(r"bl(eq|ne)?", mnemonic):
                    function.callees.add(target[1])
            elif mnemonic.startswith(("blx", "bx")) and operands != "lr":
                function.calls_by_pointer = True
    return functions


def main() -> None:
    functions = parse(sys.stdin.read())
    exported = sorted(name for name in functions if name.startswith("mimo_ie_"))
    # A pointer leads to the caller's visitor, or to a function that nothing calls by name.
    called = {name for function in functions.values() for name in function.callees}
    pointed_to = set(functions) - called - set(exported)

    def bound(name: str, callers: frozenset[str]) -> int:
        if name in callers:
            sys.exit(f"stack.py: {name} may call itself")
        function = functions[name]
        callees = function.callees | (pointed_to if function.calls_by_pointer else set())
        return function.frame + max((bound(one, callers | {name}) for one in callees), default=0)

    bounds = {name: bound(name, frozenset()) for name in exported}
    for name, size in bounds.items():
        print(f"{size:6}  {name}")
    if not 0 < max(bounds.values()) <= int(sys.argv[1]):
        sys.exit(f"stack.py: expected at most {sys.argv[1]} bytes")


if __name__ == "__main__":
    main()
