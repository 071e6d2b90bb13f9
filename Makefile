# `make demo` solves the sample ward, and `make test` runs every test. Each first installs what is missing.

# A Node or Rust that scripts/install-tools has just installed is not on the path yet.
export PATH := $(CURDIR)/.tools/node/bin:$(PATH):$(HOME)/.cargo/bin

# What must also work without HiGHS. Naming the whole workspace lets Cargo keep the dependencies that it has built.
WITHOUT_MILP := --workspace --no-default-features \
	$(addprefix --test ,cli rotating cohorts technicians vrp fleet windows homecare patrol cleaning)

# Slow tests of the command that HiGHS has no part in. They run in the full build alone, and so do most tiny instances.
SAME_IN_BOTH := mutations:: parsers:: studies:: forecasts:: warnings:: outputs:: limits::

# The last release, whose API must stay.
BASE := 91dd65f

RELEASE := $(or $(CARGO_TARGET_DIR),target)/release/metaheur
STUDIES := $(wildcard benches/studies/*.toml)

.PHONY: demo test lint conformance bench criterion test-cluster test-irace test-osrm test-install test-old-examples test-wasm fuzz \
	semver notices pictures release tools

demo:
	@scripts/install-tools rust
	cargo run --locked --profile demo --package metaheur-cli --no-default-features -- nurse solve data/nurse/ward.json

# Both builds of the command have one path. The full one comes last, so that it is the one that stays.
test:
	@scripts/install-tools browser
	scripts/test-install-tools
	TINY_INSTANCES=50 cargo test --locked $(WITHOUT_MILP) -- $(addprefix --skip ,$(SAME_IN_BOTH))
	npm run test-editor
	cargo test --locked --workspace
	npm test

lint:
	@scripts/install-tools lint
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cargo clippy --locked $(WITHOUT_MILP) --bin metaheur -- -D warnings
	cargo check --locked --workspace
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --workspace --no-deps
	scripts/check-notices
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

test-osrm: release
	@scripts/install-tools osrm
	scripts/test-osrm $(RELEASE)

test-old-examples: tools
	scripts/test-old-examples "$(BASE)"

test-install: tools
	scripts/test-install

test-wasm: export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER := $(CURDIR)/scripts/run-wasm
test-wasm:
	@scripts/install-tools wasm
	cargo test --locked --package metaheur --test wasm --target wasm32-unknown-unknown

MUTATIONS := 500
FUZZ_SECONDS := 120
fuzz: tools
	MUTATIONS=$(MUTATIONS) FUZZ_SECONDS=$(FUZZ_SECONDS) cargo test --locked --workspace --test cli -- mutations parsers

# Compares the libraries' API with that of the commit BASE.
semver:
	@scripts/install-tools semver
	scripts/compare-api "$(BASE)"

# Writes the licences of all that the command links.
notices:
	@scripts/install-tools notices
	cargo fetch --locked
	cargo about generate --frozen --fail --manifest-path crates/cli/Cargo.toml --config crates/cli/notices/about.toml \
		--output-file crates/cli/THIRD-PARTY-NOTICES.md crates/cli/notices/template.hbs

# Takes the screenshots in docs/pictures again.
pictures: release
	@scripts/install-tools browser
	METAHEUR=$(RELEASE) node crates/cli/tests/browser/pictures.js

release: tools
	cargo build --locked --release --bin metaheur

tools:
	@scripts/install-tools
