"""Every example of the README and the manual prints what its page shows.

A page's examples run in order, as if in the root of a checkout. A `text` block shows what the
example before it prints, or the tool's refusal. An example that installs something
stands under a comment that names the script which checks it.
"""

import contextlib
import io
import os
import re
import shutil
import subprocess
from pathlib import Path

import nbclient
import nbformat
import pytest
from matplotlib import pyplot

ROOT = Path(__file__).parents[2]
BUILD = ROOT / "build"
PAGES = ["README.md", *sorted(f"docs/{page.name}" for page in ROOT.glob("docs/*.md"))]
EXAMPLE = re.compile(
    r"(?:<!-- (?P<script>\S+) -->\n)?```(?P<language>\w*)\n(?P<code>.*?)```\n"
    r"(?:\n```text\n(?P<shown>.*?)```\n)?(?=\n!\[[^]]*\]\((?P<picture>\S+)\)|)",
    re.DOTALL,
)
IGRAPH = BUILD / "adapters/igraph"
COMPILERS = {
    "c": f"cc -std=c99 -Wall -Werror example.c -I{ROOT}/adapters/igraph/include -L{IGRAPH}"
    f" -Wl,-rpath,{IGRAPH} -lcollinf_igraph $(pkg-config --cflags --libs igraph)",
    "cpp": f"c++ -std=c++20 -Wall -Werror -pthread example.cpp -I{ROOT}/plugin"
    f" -I{ROOT}/adapters/boost {BUILD}/plugin/libcollinf_core.a",
}


def shell(code):
    done = subprocess.run(["bash", "-euo", "pipefail", "-c", code], capture_output=True, text=True)
    if done.returncode == 0:
        return done.stdout
    assert done.stderr.startswith("collinf: "), done.stderr
    return done.stderr


def run_sh(examples):
    return [shell(example["code"]) for example in examples]


def run_compiled(examples):
    for example in examples:
        Path(f"example.{example['language']}").write_text(example["code"])
        yield shell(f"{COMPILERS[example['language']]} && ./a.out")


def run_r(examples):
    Path("example.R").write_text('cat("\\f")\n'.join(example["code"] for example in examples))
    done = subprocess.run(["Rscript", "example.R"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split("\f")


def run_python(examples):
    names = {}
    for example in examples:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(example["code"], names)
        if example["picture"] and pyplot.get_fignums():
            pyplot.savefig(Path(example["picture"]).name, bbox_inches="tight")
        pyplot.close("all")
        yield printed.getvalue()


RUNNERS = {"sh": run_sh, "c": run_compiled, "cpp": run_compiled, "r": run_r, "python": run_python}


def comparable(text):
    """Without what depends on the machine: a last column of seconds, and igraph's ids of graphs."""
    text = re.sub(r"from [0-9a-f]{7}:", "", text)
    head, seconds, rows = text.partition(" seconds\n")
    return (head + seconds + re.sub(r"(?m) \S+$", "", rows)).split()


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "build").symlink_to(BUILD)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{BUILD}:{os.environ['PATH']}")
    pyplot.switch_backend("Agg")


def renew(page, text, printed):
    def with_output(example):
        if example.start() not in printed:
            return example[0]
        output = "".join(line.rstrip() + "\n" for line in printed[example.start()].splitlines())
        code = f"```{example['language']}\n{example['code']}```\n"
        return code + (f"\n```text\n{output}```\n" if output else "")

    page.write_text(EXAMPLE.sub(with_output, text), encoding="utf-8")
    for picture in Path().glob("*.png"):
        shutil.copy(picture, ROOT / "docs")


@pytest.mark.parametrize("page", PAGES)
def test_the_examples_print_what_is_shown(page, checkout, request):
    text = (ROOT / page).read_text(encoding="utf-8")
    examples = []
    for example in EXAMPLE.finditer(text):
        if example["script"]:
            assert (ROOT / example["script"]).exists()
        else:
            assert example["language"] in RUNNERS, f"Nothing runs {example[0]}"
            examples.append(example)
    printed = {}
    for language, run in RUNNERS.items():
        if own := [example for example in examples if example["language"] == language]:
            printed |= zip((example.start() for example in own), run(own), strict=True)
    if request.config.getoption("renew"):
        renew(ROOT / page, text, printed)
        return
    for example in examples:
        assert comparable(printed[example.start()]) == comparable(example["shown"] or ""), example[
            0
        ]


def test_the_notebook_runs(checkout):
    notebook = nbformat.read(ROOT / "examples/lab.ipynb", as_version=4)
    nbclient.execute(notebook, cwd="examples")
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if "Warning" in output.get("text", "")] == []
    assert sum("image/png" in output.get("data", {}) for output in outputs) >= 10
