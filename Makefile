# `make demo` solves the sample ward, and `make test` runs every test. Each first installs what is missing.

# A Rust that rustup has just installed is not on the path yet.
export PATH := $(PATH):$(HOME)/.cargo/bin

# What must also work without HiGHS.
WITHOUT_MILP := --package metaheur-rostering --test rotating --test cohorts --test technicians \
	--package metaheur-routing --test vrp --test windows --test homecare \
	--package metaheur-patrol --test patrol --package metaheur-cleaning --test cleaning

RELEASE := $(or $(CARGO_TARGET_DIR),target)/release/metaheur
STUDIES := $(wildcard benches/studies/*.toml)

.PHONY: demo test lint conformance bench criterion test-cluster test-irace test-install fuzz semver pictures release tools

demo: tools
	cargo run --locked --release --bin metaheur -- nurse solve data/nurse/ward.json

test:
	@scripts/install-tools browser
	cargo test --locked --workspace
	npm test
	cargo test --locked --no-default-features $(WITHOUT_MILP)

lint:
	@scripts/install-tools lint
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cargo clippy --locked --no-default-features $(WITHOUT_MILP) -- -D warnings
	cargo check --locked --workspace
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --workspace --no-deps
	shellcheck .ci/run scripts/*
	npm run lint

# Compares with the public benchmark sets in the folder BENCHMARKS; see docs/benchmarks.md.
conformance: tools
	BENCHMARKS="$(abspath $(BENCHMARKS))" cargo test --locked --workspace --tests -- --ignored

# Runs the STUDIES on the sets in the folder BENCHMARKS, and renews their tables in docs/benchmarks.md.
bench: release
	@test -d "$(BENCHMARKS)" || { echo "Name the folder of the sets: make bench BENCHMARKS=folder" >&2; exit 2; }
	set -e; for study in $(STUDIES); do \
		$(RELEASE) bench run $$study --root "$(BENCHMARKS)"; \
		$(RELEASE) bench report $$study --root "$(BENCHMARKS)" --into docs/benchmarks.md; \
	done

criterion: tools
	cargo bench --locked --package metaheur-benches

test-cluster: release
	@scripts/install-tools cluster
	scripts/test-cluster $(RELEASE)

test-irace: release
	@scripts/install-tools irace
	scripts/test-irace $(RELEASE)

test-install: tools
	scripts/test-install

MUTATIONS := 500
FUZZ_SECONDS := 120
fuzz: tools
	MUTATIONS=$(MUTATIONS) FUZZ_SECONDS=$(FUZZ_SECONDS) cargo test --locked --workspace --test cli -- mutations parsers

# Compares the libraries' API with that of the commit BASE. Without one folder for the builds, each library would compile
# HiGHS for itself, and again for BASE.
semver: export CARGO_BUILD_BUILD_DIR := $(abspath $(or $(CARGO_TARGET_DIR),target))/semver-checks/build
semver: tools
	@test -n "$(BASE)" || { echo "Name the commit of a release: make semver BASE=commit" >&2; exit 2; }
	cargo semver-checks --version || cargo install --locked cargo-semver-checks
	cargo semver-checks --workspace --exclude metaheur-pages --release-type minor --baseline-rev "$(BASE)"

# Takes the screenshots in docs/pictures again.
pictures: release
	@scripts/install-tools browser
	METAHEUR=$(RELEASE) node crates/cli/tests/browser/pictures.js

release: tools
	cargo build --locked --release --bin metaheur

tools:
	@scripts/install-tools
