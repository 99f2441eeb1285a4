"""Checks an installed package, with nothing but what it brought."""

import sys
import sysconfig
from importlib import metadata, resources

import collinf

assert collinf.ci_influencers([("Ann", "Bo"), ("Bo", "Cy"), ("Bo", "Di")]) == ["Bo"]
assert metadata.version("collinf") == collinf.__version__
assert resources.files("collinf").joinpath("py.typed").is_file()
if sysconfig.get_config_var("Py_GIL_DISABLED"):
    assert not sys._is_gil_enabled()
    print("The GIL stays off.")
