# A study, validation/NAME.c, writes its numbers to build/results/NAME.tex and
# its plotted data to build/figures/. A script, figures/NAME.gp, names the
# studies that it plots on a line "# study: ...".
STUDIES := $(patsubst validation/%.c,%,$(wildcard validation/*.c))
RESULTS := $(STUDIES:%=$(BUILD)/results/%.tex)
STUDY_SUPPORT := \
    $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard validation/support/*.c))
PLOTS := $(patsubst figures/%.gp,%,$(wildcard figures/*.gp))
FIGURES := $(PLOTS:%=$(BUILD)/figures/%.pdf)

.PHONY: figures $(PLOTS)
figures: $(FIGURES) ## every figure; `make fig04` makes one
$(PLOTS): %: $(BUILD)/figures/%.pdf

$(STUDIES:%=$(BUILD)/validation/%): $(BUILD)/validation/%: \
    $(BUILD)/obj/validation/%.o $(STUDY_SUPPORT) $(MODULES)
	@mkdir -p $(@D)
	@$(LINK) $^ $(LIBS) -o $@

$(RESULTS): $(BUILD)/results/%.tex: $(BUILD)/validation/%
	@mkdir -p $(@D) $(BUILD)/figures
	@echo "study   $*"
	@OMP_WAIT_POLICY=passive $< $(BUILD)

studies_of = $(patsubst %,$(BUILD)/results/%.tex, \
    $(shell sed -n 's/^# study://p' figures/$(1).gp))

.SECONDEXPANSION:
$(FIGURES): $(BUILD)/figures/%.pdf: figures/%.gp $(wildcard figures/shared/*) \
    $$(call studies_of,$$*)
	@mkdir -p $(@D)
	@echo "plot    $*"
	@cd $(@D) && GNUPLOT_LIB="$(CURDIR)/figures/shared" \
	    gnuplot -d -e "name='$*'" style.gp "$(CURDIR)/$<"

# These read the public data, and run again when it comes or goes.
DATA_STAMP := $(BUILD)/results/data-$(words $(wildcard $(DIMI_DATA)/*/*)).stamp
$(BUILD)/results/openhole.tex $(BUILD)/results/challenge.tex: $(DATA_STAMP)
$(DATA_STAMP):
	@mkdir -p $(@D)
	@rm -f $(@D)/data-*.stamp
	@touch $@

.PHONY: trials
trials: $(BUILD)/validation/trials ## Part III's trials with all their seeds (slow)
	@mkdir -p $(BUILD)/results $(BUILD)/figures
	@$< $(BUILD) full
