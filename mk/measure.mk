# What takes long, and is no part of `all` or `check`.
FUZZ_SECONDS ?= 600
FUZZERS := $(patsubst tests/fuzz/%.c,%,$(wildcard tests/fuzz/*.c))

.PHONY: bench fuzz picture $(FUZZERS:%=fuzz-%)
RELEASE_COMMIT := c386bd4
RELEASE = $(if $(shell git cat-file -t $(RELEASE_COMMIT) 2>/dev/null),$(BUILD)/release-$(RELEASE_COMMIT)/build/dimi)

bench: $(BUILD)/dimi $(BUILD)/bench/bench ## time the commands, beside release 1.1 if git has it
	@$(if $(RELEASE),$(MAKE) $(RELEASE))
	@$(BUILD)/bench/bench $(BUILD)/dimi $(BUILD)/bench $(RELEASE)

$(BUILD)/release-$(RELEASE_COMMIT)/build/dimi:
	@mkdir -p $(BUILD)/release-$(RELEASE_COMMIT)
	@git archive $(RELEASE_COMMIT) | tar -x -C $(BUILD)/release-$(RELEASE_COMMIT)
	@$(MAKE) -s -C $(BUILD)/release-$(RELEASE_COMMIT) BUILD=build build/dimi >/dev/null

$(BUILD)/bench/bench: $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard validation/bench/*.c)) \
    $(STUDY_SUPPORT) $(MODULES)
	@mkdir -p $(@D)
	@$(LINK) $^ $(LIBS) -lcholmod -o $@

fuzz: ## fuzz the parsers side by side, for FUZZ_SECONDS (600)
	@tests/fuzz/seeds.sh $(BUILD)/fuzz
	@$(MAKE) -j$(words $(FUZZERS)) $(FUZZERS:%=fuzz-%) BUILD=$(BUILD)/fuzz CC=clang \
	    CFLAGS="-O1 -g -w" WARNINGS= \
	    SANITIZE="-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all"

# Large allocations fail, which is quick and tries the paths that handle it.
$(FUZZERS:%=fuzz-%): export ASAN_OPTIONS = \
    max_allocation_size_mb=24:allocator_may_return_null=1
$(FUZZERS:%=fuzz-%): fuzz-%: $(BUILD)/obj/tests/fuzz/%.o $(MODULES)
	@$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $(BUILD)/$*
	@OMP_NUM_THREADS=1 $(BUILD)/$* -max_total_time=$(FUZZ_SECONDS) -max_len=4096 \
	    -timeout=60 -artifact_prefix=$(BUILD)/$*- $(BUILD)/$*-corpus 2>$(BUILD)/$*.log || \
	    { tail -n 60 $(BUILD)/$*.log; false; }
	@echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"

picture: $(BUILD)/figures/cover.pdf ## redraw the README's picture
	@cd $(BUILD)/figures && GNUPLOT_LIB="$(CURDIR)/figures/shared" gnuplot -d \
	    -e "bitmap='$(CURDIR)/docs/cover.png'" style.gp "$(CURDIR)/figures/cover.gp"
