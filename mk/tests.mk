# Each tests/test_NAME.c or .sh is a suite that speaks TAP. Other makefiles add
# prerequisites to `check`; the tally comes last.
C_SUITES := $(patsubst tests/test_%.c,%,$(wildcard tests/test_*.c))
SH_SUITES := $(patsubst tests/test_%.sh,%,$(wildcard tests/test_*.sh))
SUITES ?= $(C_SUITES) $(SH_SUITES)
TEST_SUPPORT := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/*.c)) \
    $(STUDY_SUPPORT)

# The slowest start first, so that no core waits at the end.
SLOWEST := simulate manual robust memory predict imperfect outputs growth rivals install
IN_ORDER := $(foreach suite,$(SLOWEST),$(filter $(suite),$(SUITES))) \
    $(filter-out $(SLOWEST),$(SUITES))
# A suite marks its long tests with `long_test`. TEST_LENGTH tells it to run the
# `short` ones, the `long` ones, or `all`; each choice has its own folder.
WITH_LONG := $(basename $(patsubst tests/test_%,%,$(shell grep -lw long_test tests/test_*)))
TAPS := $(IN_ORDER:%=$(BUILD)/tap/%.tap)
SHORT_TAPS := $(IN_ORDER:%=$(BUILD)/tap/short/%.tap)
LONG_TAPS := $(patsubst %,$(BUILD)/tap/long/%.tap,$(filter $(WITH_LONG),$(IN_ORDER)))

.PHONY: check test test-long sanitize always
check: $(SHORT_TAPS) ## run all but the long tests, and hold src/ and the audit to the book
	@tests/tally.sh $(SHORT_TAPS)

test-long: $(LONG_TAPS) ## run the long tests, which check leaves out
	@tests/tally.sh $(LONG_TAPS)

test: $(TAPS) ## run the test suites whole, or some: SUITES="core tables"
	@tests/tally.sh $(TAPS)

sanitize: ## run the test suites under AddressSanitizer and UBSan
	@$(MAKE) test BUILD=$(BUILD)/sanitized CFLAGS="-O2 -g" \
	    SUITES="$(filter-out install manual build umat,$(SUITES))" \
	    SANITIZE="-fsanitize=address,undefined -fno-sanitize-recover=all"

$(C_SUITES:%=$(BUILD)/tests/%): $(BUILD)/tests/%: \
    $(BUILD)/obj/tests/test_%.o $(TEST_SUPPORT) $(MODULES)
	@mkdir -p $(@D)
	@$(LINK) $^ -lcmocka $(LIBS) -o $@

# suite_rules FOLDER LENGTH
define suite_rules
$(C_SUITES:%=$(1)/%.tap): $(1)/%.tap: $(BUILD)/tests/% always
	@TEST_LENGTH=$(2) tests/suite.sh $$@ $$<

$(SH_SUITES:%=$(1)/%.tap): $(1)/%.tap: tests/test_%.sh $(BUILD)/dimi always
	@TEST_LENGTH=$(2) DIMI="$(abspath $(BUILD)/dimi)" tests/suite.sh $$@ $$<

$(1)/umat.tap: $(BUILD)/libdimi.so.1
endef
$(eval $(call suite_rules,$(BUILD)/tap,all))
$(eval $(call suite_rules,$(BUILD)/tap/short,short))
$(eval $(call suite_rules,$(BUILD)/tap/long,long))
