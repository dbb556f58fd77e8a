# make         builds the image, and replaces the committed one if it differs
# make test    checks the formatting and the committed image, then runs that image in simavr
# make limit   finds the edge rates up to which the counts are exact

BOARD := atmega328p
IMAGE := bridge-$(BOARD).hex

WARNINGS := -Wall -Wextra -Wshadow -Werror
AVR_FLAGS := -mmcu=$(BOARD) -std=c11 -O2 -flto $(WARNINGS) -Isrc
# `kinerig flash` writes the board's identity here, just below the largest bootloader.
AVR_LINK := -Wl,--section-start=.identity=0x7000
SIM_FLAGS := -std=c11 -D_GNU_SOURCE -O2 $(WARNINGS)

FIRMWARE := $(sort $(wildcard src/*.c)) boards/$(BOARD).c
BENCH := test/bench.c test/host.c

.PHONY: all test limit clean
.DELETE_ON_ERROR:

all: build/$(IMAGE)
	cmp -s $< $(IMAGE) || cp $< $(IMAGE)

test: build/$(IMAGE) build/firmware_test
	clang-format --dry-run --Werror src/*.[ch] boards/*.c test/*.[ch]
	@cmp $< $(IMAGE) || { echo "$(IMAGE) is not what the sources build: run make, and commit it" >&2; exit 1; }
	build/firmware_test $(IMAGE)

limit: build/limit
	build/limit $(IMAGE)

clean:
	rm -rf build

build/bridge.elf: $(FIRMWARE) $(wildcard src/*.h) Makefile | build
	avr-gcc $(AVR_FLAGS) $(AVR_LINK) -o $@ $(FIRMWARE)

build/$(IMAGE): build/bridge.elf
	avr-objcopy -O ihex -j .text -j .data -j .identity $< $@.crlf
	tr -d '\r' < $@.crlf > $@

build/firmware_test build/limit build/pty_board: build/%: test/%.c $(BENCH) $(wildcard test/*.h) Makefile | build
	$(CC) $(SIM_FLAGS) -o $@ $< $(BENCH) -lsimavr

build:
	mkdir -p $@
