"""A hook of MkDocs, which lays the site out as the checkout is, so that each link works in both."""

from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).parents[1]
SHOWN = ["*.md", "*.cff", "docs/*.*", "examples/*.*", "tests/bench/**/*.md"]
SHOWN += ["R/inst/doc/lab.html", "plugin/src/**/*.*"]


def on_files(files: Files, config: MkDocsConfig) -> Files:
    theme = [file for file in files if file.src_dir != config.docs_dir]
    paths = [path.relative_to(ROOT) for pattern in SHOWN for path in ROOT.glob(pattern)]
    return Files([*theme, *(File(str(path), str(ROOT), config.site_dir, False) for path in paths)])
