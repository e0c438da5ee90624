# Everything built here goes into build/, including an R library of its own.
export R_LIBS := $(CURDIR)/build/library$(if $(R_LIBS),:$(R_LIBS))

.PHONY: demo test install docs lint check sanitize portability locales coverage \
	limits benchmark clean

demo: install
	@Rscript tools/demo.R

test: install
	@sh tools/setup.sh test
	@Rscript tools/test.R

install:
	@sh tools/setup.sh build
	@sh tools/install.sh build/library

docs:
	@sh tools/setup.sh develop
	Rscript -e 'roxygen2::roxygenise()'

lint: install
	@sh tools/setup.sh develop
	sh tools/lint.sh

check:
	@sh tools/setup.sh develop
	sh tools/check.sh
	sh tools/fresh-install.sh

sanitize: install
	@sh tools/setup.sh test
	sh tools/builds.sh sanitized
	Rscript tools/torture.R

portability:
	@sh tools/setup.sh develop
	sh tools/builds.sh portable
	sh tools/builds.sh fused
	sh tools/builds.sh inexact
	sh tools/builds.sh clang

locales: install
	@sh tools/setup.sh develop
	sh tools/locales.sh

coverage:
	@sh tools/setup.sh develop
	Rscript tools/coverage.R

limits: install
	@Rscript tools/limits.R

benchmark: install
	@Rscript inst/benchmarks/run.R $(TOPICS) $(MODELS)

clean:
	rm -rf build src/*.o src/*/*.o src/*.so
