# make reproduce [LIMIT=seconds] [TABLES="cui aboolian-5"] [WRITE=1] [JOURNAL=file]; see docs/papers.md.
.PHONY: reproduce

reproduce: build
	@.venv/bin/python -m bench.reproduce $(TABLES) $(if $(LIMIT),--limit $(LIMIT)) \
	  $(if $(JOURNAL),--journal $(JOURNAL)) $(if $(filter-out 0,$(WRITE)),--write)
