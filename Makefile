# The one entry point. `make help` lists the targets; mk/ holds their rules.
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
MAKEFLAGS += --no-print-directory

BUILD ?= build
DIMI_DATA ?= ../shared/data
export DIMI_DATA

# The slow goals use every core. A -j on the command line overrides this one; a
# -j in the environment, or a make that calls this one, is left to decide.
ifneq ($(filter all check test-long,$(or $(MAKECMDGOALS),all)),)
ifeq ($(MAKELEVEL)$(filter -j% j% --jobs%,$(shell echo "$$MAKEFLAGS $$GNUMAKEFLAGS")),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif
endif

# These change the tree or the machine, so the other goals on the same command
# line wait for them, in a make of their own, even under -j.
FIRST_GOALS := $(filter setup clean tangle format wrap,$(MAKECMDGOALS))
LATER_GOALS := $(filter-out $(FIRST_GOALS),$(MAKECMDGOALS))

ifneq ($(and $(FIRST_GOALS),$(word 2,$(MAKECMDGOALS))),)

.PHONY: $(MAKECMDGOALS) in-turn
$(MAKECMDGOALS): in-turn ; @:
in-turn:
	@for goal in $(FIRST_GOALS); do $(MAKE) $$goal || exit; done
	@$(if $(LATER_GOALS),$(MAKE) $(LATER_GOALS))

else

.PHONY: all setup clean help
all: $(BUILD)/dimi figures book ## the program, the figures and the book

setup: ## install the Debian packages that are missing
	@scripts/setup.sh mk/packages.txt

clean: ## remove everything that is generated, except src/
	rm -rf $(BUILD)

help: ## list the targets
	@sed -n 's/^\([a-zA-Z%-]*\):.*## \(.*\)/\1|\2/p' Makefile mk/*.mk | \
	    awk -F'|' '{ printf "  make %-14s %s\n", $$1, $$2 }'

include mk/program.mk mk/studies.mk
include $(filter-out mk/program.mk mk/studies.mk,$(sort $(wildcard mk/*.mk)))

endif
