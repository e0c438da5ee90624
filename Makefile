# Everything built here goes into build/, including an R library of its own.
export R_LIBS := $(CURDIR)/build/library$(if $(R_LIBS),:$(R_LIBS))

sources := DESCRIPTION NAMESPACE $(shell find R inst man src ! -name '*.o' ! -name '*.so')
checks := check-system check-newest
builds := portable fused inexact clang

.PHONY: demo test laws install docs lint check $(checks) fresh-install \
	sanitize portability $(builds) locales coverage limits benchmark clean \
	need-test need-develop

demo: install
	@Rscript tools/demo.R

test: install need-test
	@sh tools/test.sh

laws: install need-test
	@CONSECK_LAW_ROUNDS=25 sh tools/test.sh '^conseck-laws'

install: build/installed

build/installed: $(sources)
	@sh tools/setup.sh build
	@sh tools/install.sh build/library
	@touch $@

need-test need-develop:
	@sh tools/setup.sh $(@:need-%=%)

docs: need-develop
	Rscript -e 'roxygen2::roxygenise()'

lint: install need-develop
	sh tools/lint.sh

check: $(checks)

$(checks): need-develop
	sh tools/check.sh $(@:check-%=%)

fresh-install: need-develop
	sh tools/fresh-install.sh

sanitize: install need-test
	sh tools/builds.sh sanitized
	Rscript tools/torture.R

portability: $(builds)

$(builds): install need-develop
	sh tools/builds.sh $@

locales: install need-develop
	sh tools/locales.sh

coverage: need-develop
	Rscript tools/coverage.R

limits: install
	@Rscript tools/limits.R

benchmark: install
	@Rscript inst/benchmarks/run.R $(TOPICS) $(MODELS)

clean:
	rm -rf build src/*.o src/*/*.o src/*.so
