# make figures [CASES="towns million"] [MINUTES=12]; see bench/README.md.
.PHONY: figures

figures: build browser
	@scripts/setup.sh bench
	@VENV=.venv-peers scripts/setup.sh peers
	.venv/bin/python -m bench.figures $(CASES) $(if $(MINUTES),--minutes $(MINUTES))
