PREFIX ?= /usr/local
FILE ?= c_examples/working_example.scc
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
RELEASE := $(TARGET)/release
HOSTS := test-c test-python test-r test-octave

.PHONY: build demo test test-rust $(HOSTS) lint install header bench clean

# The link lets programs find the library by its soname without installing it.
build:
	cargo build --release --locked
	@ln -sf libindecomp.so $(RELEASE)/libindecomp.so.1

# What decompose.c is given after the file. SETTINGS holds any further NAME=VALUE words.
setting = $(if $(2),"$(1)=$(2)")
DEMO_ARGUMENTS = $(strip $(DEGREE) $(call setting,function,$(FUNCTION)) $(call setting,bifil,$(BIFIL)) \
	$(call setting,maxdist,$(MAXDIST)) $(call setting,datatype,$(DATATYPE)) \
	$(call setting,channels,$(CHANNELS)) $(call setting,show,$(SHOW)) $(SETTINGS))

demo: build
	$(CC) -std=c99 -O2 -Iinclude c_examples/decompose.c -o $(RELEASE)/decompose \
		-L$(RELEASE) -lindecomp -Wl,-rpath,$(RELEASE)
	@case "$(FILE)" in \
		*.xz) xz -dc "$(FILE)" | $(RELEASE)/decompose /dev/stdin $(DEMO_ARGUMENTS) ;; \
		*.gz) gzip -dc "$(FILE)" | $(RELEASE)/decompose /dev/stdin $(DEMO_ARGUMENTS) ;; \
		*) $(RELEASE)/decompose "$(FILE)" $(DEMO_ARGUMENTS) ;; \
	esac

test: test-rust $(HOSTS)

test-rust:
	cargo test --locked

# A host that is not installed is skipped with a message, unless INDECOMP_REQUIRE_HOSTS is set.
test-c: build
	tests/c/run.sh

test-python: build
	bindings/python/test.sh

test-r: build
	bindings/r/test.sh

test-octave: build
	bindings/matlab/test.sh

# The tests already compile all C and C++ with warnings as errors.
lint:
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	cargo clippy --manifest-path fuzz/Cargo.toml --target-dir $(TARGET) -- -D warnings
	bindings/python/lint.sh

install: build
	PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)" packaging/install.sh

header:
	INDECOMP_WRITE_HEADER=1 cargo test --locked --test header

bench: build
	python3 benches/run.py --program $(RELEASE)/indecomp $(BENCH)

clean:
	cargo clean
