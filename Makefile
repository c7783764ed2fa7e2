VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo development)
# The browser client's budget, in MB on the wire.
WEB_BUDGET := 7
# Tools are installed in the user's cache folder, which keeps them out of go.mod.
CACHE := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/vfc-arcade
LINT_VERSION := v2.15.0
LINT := $(CACHE)/golangci-lint-$(LINT_VERSION)/golangci-lint
ACTIONLINT_VERSION := v1.7.12
ACTIONLINT := $(CACHE)/actionlint-$(ACTIONLINT_VERSION)/actionlint
PEER_VERSION := 5.0.34
PEER_DIR := $(CACHE)/colyseus-schema-$(PEER_VERSION)
# These follow the flags of the browser client's build, so that most of the standard library is compiled once for both.
WASM := GOOS=js GOARCH=wasm CGO_ENABLED=0 GOFLAGS="$(shell go env GOFLAGS) -trimpath"
# The linter runs all of go vet's checks, so the tests need not run them again.
GO_TEST := go test -vet=off
# One package more than there are cores keeps them busy while a test waits for a real timeout.
PACKAGES_AT_ONCE := $(shell echo $$(($$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2) + 1)))
RELEASE := -tags release -trimpath -ldflags "-s -w -X github.com/vfc-arcade/arcade/games/internal/cli.version=$(VERSION)"
TARGETS := $(foreach os,linux windows darwin,$(os)/amd64 $(os)/arm64)
DIST := dist
# Android 15 and later may use pages of 16 KB.
# -checklinkname=0 is for wlynxg/anet, which pion/stun imports.
BIND := -target android/arm64,android/arm,android/amd64 -androidapi 23 -javapkg org.vfcarcade \
	-tags release -trimpath -ldflags "-s -w -checklinkname=0 -extldflags=-Wl,-z,max-page-size=16384"
EXE := $(shell go env GOEXE)
INSTALL_DIR := $(or $(GOBIN),$(shell go env GOBIN),$(firstword $(subst :, ,$(shell go env GOPATH)))/bin)

.PHONY: build install dist android android-tools licences browser-client web clean
.PHONY: check test setup tools lint lint-source lint-release lint-workflows vet unit e2e platforms soak fuzz bench-peer bench-lane
.NOTPARALLEL:

# Release builds in bin/, with the browser client inside.
build: browser-client licences
	CGO_ENABLED=0 go build $(RELEASE) -o bin/ . ./games/arcade-cluster
	$(if $(EXE),go run ./games/internal/packaging windows "$(VERSION)" bin)

install: build
	mkdir -p "$(INSTALL_DIR)"
	install bin/arcade$(EXE) bin/arcade-cluster$(EXE) "$(INSTALL_DIR)"

dist: browser-client licences
	scripts/dist "$(DIST)" "$(VERSION)" "$(TARGETS)" $(RELEASE)

android: android-tools browser-client licences
	mkdir -p android/app/libs android/app/src/main/assets bin
	cp games/licences.txt android/app/src/main/assets
	go tool ebitenmobile bind $(BIND) -o android/app/libs/arcade.aar ./games/mobile
	gradle --project-dir android -ParcadeVersion="$(VERSION)" assembleDebug
	cp android/app/build/outputs/apk/debug/app-debug.apk bin/arcade.apk

android-tools:
	@scripts/find-android-tools

licences:
	scripts/licences >games/licences.txt

browser-client:
	go run ./wasm/bundle -budget $(WEB_BUDGET) ./games/arcade-web games/embedded

# A static site for any file host.
web:
	rm -rf bin/web
	go run ./wasm/bundle -budget $(WEB_BUDGET) -site "VFC Arcade" ./games/arcade-web bin/web
	@echo "Copy bin/web to any web server."

# The quick loop: lint, and the tests without the long simulations.
check: lint-source
	$(GO_TEST) -p $(PACKAGES_AT_ONCE) -short ./...

test: setup lint vet unit e2e

# The system's packages download while the linters compile.
setup:
	scripts/install-test-tools & $(MAKE) "$(LINT)" "$(ACTIONLINT)"; status=$$?; wait $$! && exit $$status

tools:
	scripts/install-test-tools

$(LINT):
	GOBIN="$(@D)" go install -ldflags "-s -w" github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

$(ACTIONLINT):
	GOBIN="$(@D)" go install -ldflags "-s -w" github.com/rhysd/actionlint/cmd/actionlint@$(ACTIONLINT_VERSION)

lint: lint-source lint-release lint-workflows

lint-source: $(LINT)
	go run ./scripts/stylecheck
	"$(LINT)" run --allow-parallel-runners ./...
	$(WASM) "$(LINT)" run --allow-parallel-runners ./...

# The files that only a release compiles. Building what they embed also checks the browser client's budget.
lint-release: $(LINT) browser-client licences
	"$(LINT)" run --allow-parallel-runners --build-tags release ./games

# Without its optional helpers, actionlint gives the same answer on every machine.
lint-workflows: $(ACTIONLINT)
	"$(ACTIONLINT)" -shellcheck= -pyflakes= .github/workflows/*.yml

vet:
	go vet -tags e2e ./...
	$(WASM) go vet ./...

unit:
	$(GO_TEST) -p $(PACKAGES_AT_ONCE) ./...
	CGO_ENABLED=1 $(GO_TEST) -p $(PACKAGES_AT_ONCE) -race -short ./...

# The cluster's tests run alone and two at a time, because they measure outages in real time.
e2e: tools
	$(GO_TEST) -tags e2e -count=1 -parallel 2 -timeout 15m $$(go list -tags e2e ./e2e/... | grep -v /platforms/) ./examples/spectator
	$(GO_TEST) -tags e2e -count=1 -parallel 2 ./games/arcade-cluster

# Windows, arm64, Firefox, Android, Avahi, a router and a certificate authority, each as far as Linux can run it.
platforms: tools
	scripts/install-platform-tools
	$(GO_TEST) -tags e2e -count=1 -p 2 -parallel 2 -timeout 20m ./e2e/platforms/...
	$(GO_TEST) -tags e2e -count=1 -run VariableCollection ./engine/gfx

# Runs all the games for half an hour, with players who join, leave and lose their connections.
soak:
	go run ./games/internal/soak -time $(or $(TIME),30m)

fuzz:
	scripts/fuzz $(or $(TIME),2m)

# Compares our encoding with Colyseus's state encoder. TRACE=FILE PHI=FILE adds your own data,
# and TRACE_FLAGS="--fps 25" says how to read it.
bench-peer:
	@command -v npm >/dev/null || { echo "make bench-peer needs Node.js 20 or later, with npm." >&2; exit 1; }
	@test -f "$(PEER_DIR)/installed" || { mkdir -p "$(PEER_DIR)" && \
		npm install --prefix "$(PEER_DIR)" --no-package-lock --ignore-scripts --no-audit --no-fund @colyseus/schema@$(PEER_VERSION) >&2 && \
		touch "$(PEER_DIR)/installed"; }
	@go run ./games/internal/bench/peer -peer "$(PEER_DIR)" -trace "$(TRACE)" -phi "$(PHI)" -kind "$(KIND)" $(TRACE_FLAGS)

# Compares the datagram lane with the WebSocket alone on bad links, natively and in Chromium.
# Each match lasts TIME, and ONLY=native/rts or the like chooses rows.
bench-lane: tools
	@cd e2e/lanebench && $(GO_TEST) -tags e2e -timeout 0 -only '$(ONLY)' -play $(or $(TIME),70s)

clean:
	rm -rf bin dist games/licences.txt games/embedded
	rm -rf android/build android/app/build android/app/libs android/app/src/main/assets
