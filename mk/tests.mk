# Each tests/test_NAME.c or .sh is a suite that speaks TAP. Other makefiles add
# prerequisites to `check`; the tally comes last.
C_SUITES := $(patsubst tests/test_%.c,%,$(wildcard tests/test_*.c))
SH_SUITES := $(patsubst tests/test_%.sh,%,$(wildcard tests/test_*.sh))
SUITES ?= $(C_SUITES) $(SH_SUITES)
TEST_SUPPORT := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/*.c)) \
    $(STUDY_SUPPORT)
TAPS := $(SUITES:%=$(BUILD)/tap/%.tap)

.PHONY: check test sanitize always
check: $(TAPS) ## run every test, and hold src/ and the audit to the book
	@tests/tally.sh $(TAPS)

test: $(TAPS) ## run the test suites alone, or some: SUITES="core tables"
	@tests/tally.sh $(TAPS)

sanitize: ## run the test suites under AddressSanitizer and UBSan
	@$(MAKE) test BUILD=$(BUILD)/sanitized CFLAGS="-O2 -g" \
	    SUITES="$(filter-out install manual build umat,$(SUITES))" \
	    SANITIZE="-fsanitize=address,undefined -fno-sanitize-recover=all"

$(C_SUITES:%=$(BUILD)/tests/%): $(BUILD)/tests/%: \
    $(BUILD)/obj/tests/test_%.o $(TEST_SUPPORT) $(MODULES)
	@mkdir -p $(@D)
	@$(LINK) $^ -lcmocka $(LIBS) -o $@

$(C_SUITES:%=$(BUILD)/tap/%.tap): $(BUILD)/tap/%.tap: $(BUILD)/tests/% always
	@tests/suite.sh $@ $<

$(SH_SUITES:%=$(BUILD)/tap/%.tap): $(BUILD)/tap/%.tap: tests/test_%.sh \
    $(BUILD)/dimi always
	@DIMI="$(abspath $(BUILD)/dimi)" tests/suite.sh $@ $<

$(BUILD)/tap/umat.tap: $(BUILD)/libdimi.so.1
