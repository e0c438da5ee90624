# The settings that all vignettes share.
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 6.5, fig.height = 4, dpi = 80
)

# A small palette makes a figure a third of the size, which keeps the installed
# package within CRAN's limit.
if (nzchar(Sys.which("pngquant"))) {
  knitr::knit_hooks$set(pngquant = knitr::hook_pngquant)
  knitr::opts_chunk$set(pngquant = "--speed 1 --nofs --strip 32")
}
