# The library and the command, built from src/ with neither noweb nor TeX.
CFLAGS ?= -O3 -g1
# Messages are cut to their room on purpose. Only some compilers mind, or know the flag.
MAY_TRUNCATE := $(shell $(CC) -Werror -Wformat-truncation -E -x c /dev/null \
    >/dev/null 2>&1 && echo -Wno-format-truncation)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wcast-qual \
    -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla -Wundef \
    $(MAY_TRUNCATE)
DIALECT := -std=c11 -D_XOPEN_SOURCE=700 -Isrc -fopenmp
ALL_CFLAGS = $(DIALECT) -fPIC -fvisibility=hidden -fno-math-errno \
    $(SANITIZE) $(CPPFLAGS) $(CFLAGS)
LIBS := -lcxsparse -lgsl -lgslcblas -lnetpbm -ltiff -lpng -ljpeg -ljansson -lm
LINK = $(CC) -fopenmp $(SANITIZE) $(CFLAGS) $(LDFLAGS)

CLI_SOURCES := $(wildcard src/cli/*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(wildcard src/*.c src/*/*.c))
CLI_OBJECTS := $(CLI_SOURCES:%.c=$(BUILD)/obj/%.o)
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)
# Every module, for the command, the tests and the studies; never installed.
MODULES := $(BUILD)/modules.a

$(BUILD)/obj/src/%.o: src/%.c
	@mkdir -p $(@D)
	@echo "cc      $<"
	@$(CC) $(ALL_CFLAGS) $(WARNINGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	@echo "cc      $<"
	@$(CC) $(ALL_CFLAGS) -Wall -Wextra $(MAY_TRUNCATE) -I. \
	    -MMD -MP -c $< -o $@

$(MODULES): $(LIB_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/dimi: $(CLI_OBJECTS) $(MODULES)
	@echo "link    $@"
	@$(LINK) $^ $(LIBS) -o $@

-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d)
