site_name: collinf
site_description: Finds a network's influencers
site_dir: build/site
use_directory_urls: false
hooks: [scripts/site_files.py]
# The default would load its script from another site.
theme: { name: readthedocs, highlightjs: false }
extra_css: [docs/site.css]
markdown_extensions:
  - toc: { permalink: true }
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [adapters/python]
          options:
            docstring_style: numpy
            docstring_section_style: list
            docstring_options: { warnings: false }
            show_source: false
            show_bases: false
            inherited_members: true
            filters: ["!^_"]
validation:
  links: { not_found: warn, anchors: warn, absolute_links: warn, unrecognized_links: warn }
nav:
  - README.md
  - Worked examples:
      - docs/retweets.md
      - docs/supply.md
      - docs/vaccination.md
      - docs/time.md
      - docs/spreaders.md
      - A lab in R: R/inst/doc/lab.html
  - Reference:
      - docs/methods.md
      - docs/contagion.md
      - docs/comparing.md
      - docs/page.md
      - docs/formats.md
      - docs/benchmarks.md
  - Hosts:
      - docs/installing.md
      - docs/tool.md
      - docs/python.md
      - docs/reference.md
      - docs/r.md
      - docs/igraph.md
      - docs/cpp.md
  - The project:
      - docs/architecture.md
      - CONTRIBUTING.md
      - CHANGELOG.md
