# `make demo` solves the sample ward, and `make test` runs every test. Each first installs what is missing.

# A Rust that rustup has just installed is not on the path yet.
export PATH := $(PATH):$(HOME)/.cargo/bin

# What must also work without HiGHS.
WITHOUT_MILP := --package metaheur-rostering --test rotating --test cohorts --test technicians \
	--package metaheur-routing --test vrp --test windows --test homecare \
	--package metaheur-patrol --test patrol --package metaheur-cleaning --test cleaning

.PHONY: demo test lint conformance bench tools

demo: tools
	cargo run --locked --release --bin metaheur -- nurse solve data/nurse/ward.json

test: tools
	cargo test --locked --workspace
	cargo test --locked --no-default-features $(WITHOUT_MILP)

lint:
	@scripts/install-tools lint
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cargo clippy --locked --no-default-features $(WITHOUT_MILP) -- -D warnings
	cargo check --locked --workspace
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --workspace --no-deps
	shellcheck .ci/run scripts/*

# Compares with the public benchmark sets in the folder BENCHMARKS; see docs/benchmarks.md.
conformance: tools
	BENCHMARKS="$(abspath $(BENCHMARKS))" cargo test --locked --workspace --tests -- --ignored

bench: tools
	cargo bench --locked --package metaheur-benches

tools:
	@scripts/install-tools
