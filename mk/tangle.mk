# From the book to src/.
CHAPTERS := dimi.nw $(sort $(wildcard paper/*.nw paper/*/*.nw paper/*/*/*.nw))

WRAPPED ?= $(CHAPTERS)

.PHONY: tangle format wrap check-tangle check-wrap
tangle: ## refresh src/ from the book
	@scripts/tangle.sh write src $(CHAPTERS)

format: ## apply clang-format to the book's code, the tests and the studies
	@scripts/tangle.sh write src $(CHAPTERS)
	@gawk -f scripts/format-book.awk $(CHAPTERS)
	@scripts/tangle.sh write src $(CHAPTERS)
	@clang-format -i $(OTHER_C)

wrap: ## wrap the book's prose at 100 columns, or some chapters': WRAPPED=...
	@gawk -f scripts/wrap-prose.awk $(WRAPPED)

check-wrap:
	@gawk -v mode=check -f scripts/wrap-prose.awk $(WRAPPED)

check: check-tangle
check-tangle:
	@scripts/tangle.sh compare src $(CHAPTERS)
