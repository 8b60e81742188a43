# From the book to its two volumes, and the audit that it prints.
WEAVE := $(BUILD)/book
VOLUMES := dimi dimi-appendices
CLAIMED := $(patsubst %,$(BUILD)/results/%.tex, \
    elements speckle compression noise twin)
AUDIT = gawk -f validation/audit.awk $(1) validation/claims.tsv $(CLAIMED:.tex=.claims)

.PHONY: book audit check-audit
book: $(VOLUMES:%=$(BUILD)/%.pdf) ## weave build/dimi.pdf and its appendices

audit: $(CLAIMED) ## print the table of the paper's claims
	@$(call AUDIT,-v mode=print)

check: check-audit $(WEAVE)/equations.tex
check-audit: $(CLAIMED)
	@$(call AUDIT,-v mode=check)

$(WEAVE)/whole.nw: dimi.nw $(wildcard paper/*.nw paper/*/*.nw paper/*/*/*.nw) paper/filters/assemble.awk
	@mkdir -p $(@D)
	@gawk -f paper/filters/assemble.awk dimi.nw >$@

$(WEAVE)/woven.tex: $(WEAVE)/whole.nw paper/terms.tsv paper/filters/subjects.awk \
    paper/filters/code.awk
	@echo "weave   $@"
	@export LC_ALL=C; gawk -f paper/filters/subjects.awk paper/terms.tsv $< | \
	    noweave -delay -filter 'gawk -f paper/filters/code.awk' -indexfrom /dev/null >$@
	@grep -q nwixlogsorted.i. $@ # the index of identifiers is not empty

$(WEAVE)/equations.tex: $(WEAVE)/whole.nw $(wildcard tests/test_*.c) \
    paper/filters/equations.awk
	@gawk -f paper/filters/equations.awk $(filter-out %.awk,$^) >$@

$(addprefix $(WEAVE)/,claims.tex untestable.tex published.tex): $(WEAVE)/%.tex: $(CLAIMED) \
    validation/claims.tsv validation/audit.awk
	@mkdir -p $(@D)
	@$(call AUDIT,-v mode=$*) >$@

$(WEAVE)/values.tex: $(RESULTS) $(WEAVE)/published.tex $(wildcard $(RECORDS)/*-full.tex)
	@cat $^ >$@

$(VOLUMES:%=$(BUILD)/%.pdf) &: $(addprefix $(WEAVE)/,woven.tex equations.tex claims.tex \
    untestable.tex values.tex) $(FIGURES) $(wildcard paper/*.tex paper/filters/*)
	@echo "latex   $(VOLUMES:%=$(BUILD)/%.pdf)"
	@gawk -v folder=$(WEAVE) -f paper/filters/volumes.awk $<
	@cd $(WEAVE) && TEXINPUTS="$(CURDIR)/paper:../results:../figures:$(CURDIR)/$(RECORDS):" \
	    "$(CURDIR)/paper/filters/typeset.sh" $(VOLUMES)
	@paper/filters/check-book.sh $(WEAVE)/whole.nw $(VOLUMES:%=$(WEAVE)/%)
	@cp $(VOLUMES:%=$(WEAVE)/%.pdf) $(BUILD)
