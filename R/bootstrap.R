# pkgbuild runs this before it builds the package. Where Git made no symbolic links, as on Windows,
# each is a small text file, and the folder is copied in its place.
links <- c("src/plugin" = "../plugin", "src/common" = "../adapters/common",
           "src/page" = "../adapters/page")
for (link in names(links)) {
  target <- links[[link]]
  if (!dir.exists(target) || normalizePath(link, mustWork = FALSE) == normalizePath(target)) next
  unlink(link, recursive = TRUE)
  stopifnot(file.copy(target, dirname(link), recursive = TRUE))
}
