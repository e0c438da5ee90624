# Everything built here goes into build/, including an R library of its own.
export R_LIBS := $(CURDIR)/build/library$(if $(R_LIBS),:$(R_LIBS))

.PHONY: demo test install docs lint check benchmark clean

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

benchmark: install
	@Rscript inst/benchmarks/run.R $(TOPICS)

clean:
	rm -rf build src/*.o src/*/*.o src/*.so
