"""Every option and every field of a result is in every host, and in its documentation."""

import inspect
import os
import re
import subprocess
from pathlib import Path

import pytest

import collinf
from collinf import _core, _dismantle

ROOT = Path(__file__).parents[2]


def source(path):
    return (ROOT / path).read_text(encoding="utf-8")


def members(header, struct):
    """The data members of a struct in C or C++, without the comments."""
    text = re.sub(r"/\*.*?\*/|//[^\n]*", "", source(header), flags=re.DOTALL)
    pattern = rf"struct {struct}\b[^{{;]*\{{(.*?)\n\}};|struct \{{([^}}]*)\}} {struct};"
    body = "".join(re.search(pattern, text, re.DOTALL).groups(""))
    found = re.findall(r"^  [\w:<>, *]+ (\w+)(?:\{\}| = [^;]+|\[\d+\])?;", body, re.MULTILINE)
    assert found
    return set(found) - {"reserved"}


def words(text):
    return set(re.findall(r"\w+", text))


def flags(command):
    tool = os.environ.get("COLLINF_TOOL") or pytest.skip("COLLINF_TOOL does not name the tool")
    usage = subprocess.run([tool, command, "--help"], check=True, capture_output=True, text=True)
    return {flag.replace("-", "_") for flag in re.findall(r"--([\w-]+)", usage.stdout)}


IGRAPH = "adapters/igraph/include/collinf/igraph.h"
# Each host has its own way to report progress and be interrupted, and knows what it has read.
HOOKS = {"progress", "cancelled", "lists_contacts", "has_unused_times"}
OPTIONS = [
    ("options", "Options", "removal", "dismantle", "ci_influencers", "ci_options_t"),
    ("contagion_options", "ChoiceOptions", "choice", "vaccinate", "ci_vaccinate", "ci_options_t"),
    (
        "contagion_options",
        "ContagionOptions",
        "model",
        "contagion",
        "ci_contagion",
        "ci_contagion_options_t",
    ),
]


@pytest.mark.parametrize(("header", "struct", "table", "call", "topic", "c_struct"), OPTIONS)
def test_every_host_has_every_option(header, struct, table, call, topic, c_struct):
    wanted = members(f"plugin/collinf/{header}.hpp", struct) - HOOKS
    assert {name for name, _ in getattr(_core, f"{table}_options")} <= wanted
    function = getattr(collinf, f"ci_{call}")
    usage = re.search(rf"\nci_{call}\((.*?)\n\)", source(f"R/man/{topic}.Rd"), re.DOTALL)[1]
    hosts = {
        "the tool": flags("simulate" if call == "contagion" else call),
        "Python": set(inspect.signature(function).parameters),
        "Python's help": words(function.__doc__),
        "R": words(usage),
        "C": members(IGRAPH, c_struct) | members(IGRAPH, "ci_timing_t"),
    }
    assert {host: wanted - has for host, has in hosts.items() if wanted - has} == {}


def test_the_functions_that_pass_options_on_know_them_all():
    own = set(inspect.signature(collinf.ci_dismantle).parameters) - {"graph", "radius", "method"}
    assert set(_dismantle.Options.__annotations__) == own


# C returns the vectors through arguments of these names.
RESULTS = [
    ("dismantle", "Dismantling", "Dismantling", "ci_influencers"),
    ("curve", "Curve", "Curve", "ci_curve"),
    ("simulate", "Simulation", "Simulation", "ci_simulate"),
    ("outbreak", "Outbreak", "Outbreak", "ci_outbreak"),
    ("protection", "Protection", "Vaccination", "ci_vaccinate"),
    ("spreaders", "Reach", "Spreaders", "ci_spreaders"),
]


@pytest.mark.parametrize(("header", "struct", "result", "topic"), RESULTS)
def test_every_host_has_every_field_of_a_result(header, struct, result, topic):
    wanted = members(f"plugin/collinf/{header}.hpp", struct) - {"damage", "course"}
    rows = re.search(rf"Is<{result}>.*?\n\}}", source("adapters/common/fields.hpp"), re.DOTALL)[0]
    hosts = {
        "the rows that R and Python use": set(re.findall(r'visit\("(\w+)", result\.\1\)', rows)),
        "Python": set(getattr(collinf, result).__dataclass_fields__),
        "R's help": words(source(f"R/man/{topic}.Rd").partition("\\value")[2]),
        "C": words(re.sub(r"/\*.*?\*/|ci_contagion_", "", source(IGRAPH), flags=re.DOTALL))
        | set(re.findall(r'"(\w+)"', source(IGRAPH))),  # Those that ci_field_t offers.
    }
    assert {host: wanted - has for host, has in hosts.items() if wanted - has} == {}


def test_every_host_has_every_field_of_the_damage():
    # The figures by value go under the names of the counts.
    wanted = {
        name
        for name in members("plugin/collinf/damage.hpp", "Damage") - {"no_piece"}
        if name == "total_value" or not name.endswith("_value")
    }
    hosts = {
        "Python": set(collinf.Curve.__dataclass_fields__),
        "R's help": words(source("R/man/ci_influencers.Rd").partition("\\value")[2]),
        "C": words(source(IGRAPH)) | {"description"},  # It is in the notes.
    }
    assert {host: wanted - has for host, has in hosts.items() if wanted - has} == {}
