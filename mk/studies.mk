# A study, validation/NAME.c, writes its numbers to build/results/NAME.tex and
# its plotted data to build/figures/. A script, figures/NAME.gp, names the
# studies that it plots on a line "# study: ...".
STUDIES := $(patsubst validation/%.c,%,$(wildcard validation/*.c))
RESULTS := $(STUDIES:%=$(BUILD)/results/%.tex)
# Those that read public data have their numbers and plotted data on record, for a
# book without it.
PUBLIC := $(basename $(notdir $(shell grep -l study_needs validation/*.c)))
RECORDS := validation/recorded
STUDY_SUPPORT := \
    $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard validation/support/*.c))
PLOTS := $(patsubst figures/%.gp,%,$(wildcard figures/*.gp))
FIGURES := $(PLOTS:%=$(BUILD)/figures/%.pdf)

# A study makes and frees thousands of factors; keeping the memory spares the page faults.
STUDY_ENV := OMP_WAIT_POLICY=passive MALLOC_MMAP_THRESHOLD_=33554432 \
    MALLOC_TRIM_THRESHOLD_=268435456

.PHONY: figures $(PLOTS)
figures: $(FIGURES) ## every figure; `make fig04` makes one
$(PLOTS): %: $(BUILD)/figures/%.pdf

$(STUDIES:%=$(BUILD)/validation/%): $(BUILD)/validation/%: \
    $(BUILD)/obj/validation/%.o $(STUDY_SUPPORT) $(MODULES)
	@mkdir -p $(@D)
	@$(LINK) $(filter %.o,$^) $(MODULES) $(LIBS) -o $@

$(BUILD)/validation/trials: \
    $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard validation/trials/*.c))

$(RESULTS): $(BUILD)/results/%.tex: $(BUILD)/validation/%
	@mkdir -p $(@D) $(BUILD)/figures
	@echo "study   $*"
	@$(STUDY_ENV) validation/records.sh run $(RECORDS) $* $(BUILD) $<

studies_of = $(patsubst %,$(BUILD)/results/%.tex, \
    $(shell sed -n 's/^# study://p' figures/$(1).gp))

.SECONDEXPANSION:
$(FIGURES): $(BUILD)/figures/%.pdf: figures/%.gp \
    $(wildcard figures/shared/* $(RECORDS)/*-full-*.dat) $$(call studies_of,$$*)
	@mkdir -p $(@D)
	@echo "plot    $*"
	@cd $(@D) && GNUPLOT_LIB="$(CURDIR)/figures/shared:$(CURDIR)/$(RECORDS)" \
	    gnuplot -d -e "name='$*'" style.gp "$(CURDIR)/$<"

# A study of public data runs again when they come or go.
DATA_STAMP := $(BUILD)/results/data-$(words $(wildcard $(DIMI_DATA)/*/*)).stamp
$(PUBLIC:%=$(BUILD)/results/%.tex): $(DATA_STAMP) \
    $(if $(wildcard $(DIMI_DATA)/*),,$(wildcard $(RECORDS)/*))
$(DATA_STAMP):
	@mkdir -p $(@D)
	@rm -f $(@D)/data-*.stamp
	@touch $@

.PHONY: record check-records trials
record: $(PUBLIC:%=$(BUILD)/results/%.tex) ## record the studies of public data anew
	@for study in $(PUBLIC); do validation/records.sh keep $(RECORDS) $$study $(BUILD) || exit; done

check: check-records
check-records: $(PUBLIC:%=$(BUILD)/results/%.tex)
	@for study in $(PUBLIC); do validation/records.sh check $(RECORDS) $$study $(BUILD) || exit; done

trials: $(BUILD)/validation/trials ## run and record Part III's trials with all their seeds (slow)
	@$(STUDY_ENV) validation/records.sh full $(RECORDS) trials $(BUILD)/full $<
