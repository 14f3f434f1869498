# Checks of the pages' source. CMake fetches what they are built from.

PAGE_SOURCES = src/report/page src/serve/page scripts/bundle_report.js eslint.config.js

.PHONY: lint-js format-js browser

lint: lint-js
format: format-js
bench bench-full: browser

browser:
	@scripts/setup.sh report-test

lint-js: node_modules/.package-lock.json
	node_modules/.bin/eslint --max-warnings 0 $(PAGE_SOURCES)
	node_modules/.bin/prettier --check --log-level warn $(PAGE_SOURCES)

format-js: node_modules/.package-lock.json
	node_modules/.bin/prettier --write --log-level warn $(PAGE_SOURCES)

node_modules/.package-lock.json: package-lock.json
	@scripts/setup.sh report
	npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
