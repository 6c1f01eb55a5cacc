#!/usr/bin/env python3
"""Prints Rust that compiles only while every public item of a release keeps its shape.

usage: generate.py RUSTDOC_JSON CARGO_TOML. It reads the JSON of Rust 1.95's rustdoc.
"""

import json
import re
import sys
import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

Json = Any

# A line needs the feature of each module or crate that it names.
FEATURE_OF = {f"w::{name}::": name for name in ("raw", "capture", "campaign", "phy", "link")}
FEATURE_OF |= {"serde::": "serde", "schemars::": "schema", "arbitrary::": "arbitrary"}
PRELUDE = {"Clone", "Copy", "Default", "Eq", "From", "Iterator", "Option", "Ord", "PartialEq"}
PRELUDE |= {"PartialOrd", "Send", "String", "Sync", "TryFrom", "Unpin", "Vec"}
# rustdoc gives the private paths of other crates' items.
HOME = {
    "serde_core": "serde",
    "DeserializeOwned": "serde::de",
    "bitvec": "bitvec::prelude",
    "Endian": "deku::ctx",
}
NO_GENERICS: Json = {"params": [], "where_predicates": []}
PRIVATE = "<private>"
NO_BOUNDS = {"Drop", "Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}


def angled(parts: Iterable[str]) -> str:
    text = ", ".join(parts)
    return f"<{text}>" if text else ""


class Api:
    """A crate's public items, and their types as a user would spell them."""

    def __init__(self, document: Json) -> None:
        self.index, self.paths = document["index"], document["paths"]
        self.names: dict[int, list[str]] = defaultdict(list)
        self.own_type = ""
        self.collect(document["root"], "w")

    def item(self, number: int) -> tuple[Json, str, Json]:
        item = self.index[str(number)]
        [(kind, inner)] = item["inner"].items()
        return item, kind, inner

    def collect(self, module: int, prefix: str) -> None:
        for number in self.item(module)[2]["items"]:
            item, kind, inner = self.item(number)
            if kind == "use" and inner["is_glob"]:
                self.collect(inner["id"], prefix)
                continue
            name, number = (inner["name"], inner["id"]) if kind == "use" else (item["name"], number)
            self.names[number].append(f"{prefix}::{name}")
            if str(number) in self.index and self.item(number)[1] == "module":
                self.collect(number, f"{prefix}::{name}")

    def name(self, number: int) -> str:
        if number in self.names:
            return self.names[number][0]
        if str(number) not in self.paths:
            return PRIVATE
        crate, *rest = self.paths[str(number)]["path"]
        if crate in ("core", "alloc", "std"):
            return str(rest[-1]) if rest[-1] in PRELUDE else f"std::{rest[0]}::{rest[-1]}"
        return f"{HOME.get(rest[-1]) or HOME.get(crate, crate)}::{rest[-1]}"

    def path(self, path: Json, more: Iterable[str] = ()) -> str:
        name, arguments = self.name(path["id"]), path["args"] or {}
        if call := arguments.get("parenthesized"):
            return f"{name}({', '.join(map(self.type, call['inputs']))}){self.output(call)}"
        listed = arguments.get("angle_bracketed", {"args": [], "constraints": []})
        parts = [
            each.get("lifetime")
            or (self.type(each["type"]) if "type" in each else each["const"]["expr"])
            for each in listed["args"]
        ]
        for each in listed["constraints"]:
            parts.append(f"{each['name']} = {self.type(each['binding']['equality']['type'])}")
        return name + angled([*parts, *more])

    def type(self, of: Json) -> str:
        [(kind, inner)] = of.items()
        match kind:
            case "resolved_path":
                return self.path(inner)
            case "generic" | "primitive":
                return self.own_type if inner == "Self" else str(inner)
            case "tuple":
                return f"({''.join(self.type(each) + ', ' for each in inner).strip()})"
            case "slice":
                return f"[{self.type(inner)}]"
            case "array":
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "borrowed_ref":
                marks = [inner["lifetime"], "mut" if inner["is_mutable"] else None]
                return "&" + " ".join([*filter(None, marks), self.type(inner["type"])])
            case "impl_trait":
                return f"impl {self.bounds(inner)}"
            case "dyn_trait":
                return f"(dyn {' + '.join(self.path(each['trait']) for each in inner['traits'])})"
            case "qualified_path":
                return f"<{self.type(inner['self_type'])} as {self.path(inner['trait'])}>::{inner['name']}"
        raise NotImplementedError(kind)

    def output(self, signature: Json) -> str:
        return f" -> {self.type(signature['output'])}" if signature["output"] else ""

    def bounds(self, bounds: Json) -> str:
        def one(bound: Json) -> str:
            if "use" in bound:
                return f"use<{', '.join(name for each in bound['use'] for name in each.values())}>"
            if trait := bound.get("trait_bound"):
                return ("?" if trait["modifier"] == "maybe" else "") + self.path(trait["trait"])
            return str(bound["outlives"])

        return " + ".join(map(one, bounds))

    def generics(self, *scopes: Json) -> tuple[str, str, str]:
        """The parameters as they are declared and as they are passed, and the `where` clause."""
        declared, passed, clauses = [], [], []
        parameters = [each for scope in scopes for each in scope["params"]]
        for each in sorted(parameters, key=lambda each: "lifetime" not in each["kind"]):
            name, [(kind, inner)] = each["name"], each["kind"].items()
            if inner.get("is_synthetic"):
                continue
            if name not in passed:
                declared.append(
                    f"const {name}: {self.type(inner['type'])}" if kind == "const" else name
                )
                passed.append(name)
            if inner.get("bounds"):
                clauses.append(f"{name}: {self.bounds(inner['bounds'])}")
        for each in (each for scope in scopes for each in scope["where_predicates"]):
            bound = each["bound_predicate"]
            clauses.append(f"{self.type(bound['type'])}: {self.bounds(bound['bounds'])}")
        return angled(declared), angled(passed), f" where {', '.join(clauses)}" * bool(clauses)

    def function(self, callee: str, function: Json, *outer: Json) -> str:
        declared, _, clause = self.generics(*outer, function["generics"])
        inputs = {
            name.replace("self", "this"): self.type(of) for name, of in function["sig"]["inputs"]
        }
        inputs = {
            name if name.isidentifier() else f"a{n}": of
            for n, (name, of) in enumerate(inputs.items())
        }
        output = self.output(function["sig"])
        # With `self` gone, its lifetime needs a name.
        if inputs.get("this", "").startswith("&") and not inputs["this"].startswith("&'"):
            inputs["this"] = "&'me " + inputs["this"][1:]
            output = re.sub(r"&(?!')", "&'me ", output).replace("'_", "'me")
            declared = angled(["'me", *filter(None, [declared[1:-1]])])
        head = "const fn" if function["header"]["is_const"] else "fn"
        listed = ", ".join(f"{name}: {of}" for name, of in inputs.items())
        return f"{head} f{declared}({listed}){output}{clause} {{ {callee}({', '.join(inputs)}) }}"

    def arm(self, name: str, item: Json, shape: Json) -> str:
        """A match arm that lists a struct's or a variant's fields, and states their types."""
        is_open = "non_exhaustive" in item["attrs"]
        if isinstance(shape, str):
            return f"{name}{' { .. }' * is_open} => {{}}"
        [(kind, inner)] = shape.items()
        numbers = inner if kind == "tuple" else inner["fields"]
        is_open |= None in numbers if kind == "tuple" else inner["has_stripped_fields"]
        fields = {
            self.item(each)[0]["name"]: self.item(each)[2] for each in numbers if each is not None
        }
        names = [f"_{each}" if each.isdigit() else each for each in fields]
        if kind == "tuple" and not is_open:
            pattern = f"({', '.join(names)})"
        else:
            parts = [
                each if each == name else f"{each}: {name}"
                for each, name in zip(fields, names, strict=True)
            ]
            pattern = f" {{ {', '.join(parts + ['..'] * is_open)} }}"
        types = "".join(
            f" is::<{self.type(of)}>(&{name});"
            for name, of in zip(names, fields.values(), strict=True)
        )
        return f"{name}{pattern} => {{{types} }}"

    def data(self, name: str, item: Json, kind: str, inner: Json) -> Iterator[str]:
        declared, passed, clause = self.generics(inner["generics"])
        self.own_type = name + passed
        if kind == "struct":
            arms = [self.arm(name, item, inner["kind"])]
        else:
            variants = [self.item(each) for each in inner["variants"]]
            arms = [
                self.arm(f"E::{each['name']}", each, shape["kind"]) for each, _, shape in variants
            ]
            if "non_exhaustive" in item["attrs"]:
                arms.append("_ => {}")
            elif all(shape["kind"] == "plain" for _, _, shape in variants):
                value, values = -1, []
                for each, _, shape in variants:
                    value = (
                        int(shape["discriminant"]["value"]) if shape["discriminant"] else value + 1
                    )
                    values.append(f"E::{each['name']} as isize == {value}")
                yield f"use {name} as E; assert!({' && '.join(values)});"
        alias = f"use {name} as E; " * (kind == "enum")
        yield f"{alias}fn f{declared}(x: {self.own_type}){clause} {{ match x {{ {' '.join(arms)} }} }}"

    def impls(self, numbers: list[int], generics: Json) -> Iterator[str]:
        traits: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for block in (self.item(number)[2] for number in numbers):
            if block["blanket_impl"] or block["is_negative"]:
                continue
            self.own_type = self.type(block["for"])
            members = [self.item(each) for each in block["items"] if str(each) in self.index]
            if not block["trait"]:
                for item, kind, inner in members:
                    name = f"<{self.own_type}>::{item['name']}"
                    if kind == "function":
                        yield self.function(name, inner, block["generics"])
                    else:
                        declared, _, clause = self.generics(block["generics"])
                        of = re.sub(r"&(?!')", "&'static ", self.type(inner["type"]))
                        yield f"const fn f{declared}() -> {of}{clause} {{ {name} }}"
            elif block["trait"]["path"].split("::")[-1] not in NO_BOUNDS:
                types = [
                    f"{each['name']} = {self.type(of['type'])}"
                    for each, kind, of in members
                    if kind == "assoc_type"
                ]
                trait = self.path(block["trait"], types)
                trait = re.sub(r"&(?!')", "&'_ ", trait)
                if "'_" in trait:
                    trait = "for<'any> " + trait.replace("'_", "'any")
                # An automatic trait's impl leaves out the bounds of the type itself.
                scopes = block["generics"], generics if block["is_synthetic"] else NO_GENERICS
                if PRIVATE not in trait:
                    key = (self.own_type, *self.generics(*scopes), *needs(trait))
                    traits[key].append(trait)
        for (own, declared, passed, clause, *_), listed in traits.items():
            bounds = " + ".join(sorted(listed))
            yield f"trait Has{declared}: Sized + {bounds}{clause} {{}} impl{declared} Has{passed} for {own}{clause} {{}}"

    def lines(self) -> Iterator[str]:
        for number, (name, *others) in sorted(self.names.items(), key=lambda entry: entry[1]):
            yield from (f"use {other};" for other in others)
            if str(number) not in self.index:
                yield f"use {name};"
                continue
            item, kind, inner = self.item(number)
            match kind:
                case "module":
                    yield f"use {name}::{{self}};"
                case "function":
                    yield self.function(name, inner)
                case "constant":
                    yield f"const C: {self.type(inner['type'])} = {name};"
                case "type_alias":
                    declared, passed, _ = self.generics(inner["generics"])
                    yield f"fn f{declared}(x: {name}{passed}) -> {self.type(inner['type'])} {{ x }}"
                case "struct" | "enum":
                    yield from self.data(name, item, kind, inner)
                    yield from self.impls(inner["impls"], inner["generics"])
                case _:
                    raise NotImplementedError(f"{kind} {name}")


def needs(line: str) -> tuple[str, ...]:
    return tuple(sorted({feature for mark, feature in FEATURE_OF.items() if mark in line}))


def main() -> None:
    document, manifest = (Path(name).read_text() for name in sys.argv[1:])
    features = tomllib.loads(manifest)["features"]

    def implies(feature: str, other: str) -> bool:
        return feature == other or any(implies(each, other) for each in features.get(feature, []))

    def condition(needed: str) -> str:
        givers = [
            each for each in features if each not in ("default", "cli") and implies(each, needed)
        ]
        return "any(" + ", ".join(f'feature = "{each}"' for each in givers) + ")"

    groups: dict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for line in Api(json.loads(document)).lines():
        if PRIVATE not in line:
            groups[needs(line)][line] = None
    print(
        "// Written by generate.py from the release. A line that stops compiling is a broken promise."
    )
    for needed, lines in sorted(groups.items()):
        print("", *(f"#[cfg({condition(each)})]" for each in needed), "const _: () = {", sep="\n")
        for line in lines:
            print("{", line, "}")
        print("};")


if __name__ == "__main__":
    main()
