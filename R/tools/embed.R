# src/Makevars runs this in src/. It writes the page's assets as bytes that C++ can include, as
# adapters/page/CMakeLists.txt does for the other hosts.

# The first is a link, which a checkout without links lacks.
assets <- Find(dir.exists, c("page/assets", "../../adapters/page/assets"))

declaration <- function(name, extension) {
  files <- list.files(assets, paste0("\\.", extension, "$"), full.names = TRUE)
  stopifnot(length(files) > 0)
  # In the order of their bytes, whatever the locale, so that every host writes the same page.
  contents <- lapply(sort(files, method = "radix"), function(file) {
    readBin(file, "raw", file.size(file))
  })
  c(paste0("constexpr Bytes ", name, "{"), paste0("0x", unlist(contents), ","), "};")
}

writeLines(c(declaration("markup_bytes", "html"), declaration("style_bytes", "css"),
             declaration("script_bytes", "js")), "page_assets.h")
