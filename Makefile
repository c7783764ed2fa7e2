VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo development)
# The browser client's budget, in MB on the wire.
WEB_BUDGET := 6
LINT_VERSION := v2.15.0
LINT_DIR := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/vfc-arcade/golangci-lint-$(LINT_VERSION)
LINT := $(LINT_DIR)/golangci-lint
PEER_VERSION := 5.0.34
PEER_DIR := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/vfc-arcade/colyseus-schema-$(PEER_VERSION)
WASM := GOOS=js GOARCH=wasm
RELEASE := -tags release -trimpath -ldflags "-s -w -X github.com/vfc-arcade/arcade/games/internal/cli.version=$(VERSION)"
TARGETS := $(foreach os,linux windows darwin,$(os)/amd64 $(os)/arm64)
DIST := dist
# Android 15 and later may use pages of 16 KB.
BIND := -target android/arm64,android/arm,android/amd64 -androidapi 23 -javapkg org.vfcarcade \
	-tags release -trimpath -ldflags "-s -w -extldflags=-Wl,-z,max-page-size=16384"
EXE := $(shell go env GOEXE)
INSTALL_DIR := $(or $(GOBIN),$(shell go env GOBIN),$(firstword $(subst :, ,$(shell go env GOPATH)))/bin)

.PHONY: build install dist android android-tools licences test tools lint vet unit e2e browser-client web bench-peer soak fuzz clean
.NOTPARALLEL:

# Release builds in bin/, with the browser client inside.
build: browser-client licences
	CGO_ENABLED=0 go build $(RELEASE) -o bin/ . ./games/arcade-cluster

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

test: tools lint vet unit e2e

tools:
	scripts/install-test-tools

$(LINT):
	GOBIN="$(LINT_DIR)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

lint: $(LINT) browser-client licences
	go run ./scripts/stylecheck
	"$(LINT)" run --allow-parallel-runners ./...
	$(WASM) "$(LINT)" run --allow-parallel-runners ./...
	"$(LINT)" run --allow-parallel-runners --build-tags release ./games

vet:
	go vet -tags e2e ./...
	$(WASM) go vet ./...

unit:
	go test ./...
	CGO_ENABLED=1 go test -race -short ./...

e2e: tools
	go test -tags e2e -count=1 -parallel 2 -timeout 15m ./e2e/... ./examples/spectator
	go test -tags e2e -count=1 -parallel 5 ./games/arcade-cluster

# Half an hour of all the games, with players who come, go and are cut off.
soak:
	go run ./games/internal/soak -time $(or $(TIME),30m)

fuzz:
	scripts/fuzz $(or $(TIME),2m)

# Ours beside Colyseus's state encoder. TRACE=FILE PHI=FILE adds your own data,
# and TRACE_FLAGS="--fps 25" says how to read it.
bench-peer:
	@command -v npm >/dev/null || { echo "make bench-peer needs Node.js 20 or later, with npm." >&2; exit 1; }
	@test -f "$(PEER_DIR)/installed" || { mkdir -p "$(PEER_DIR)" && \
		npm install --prefix "$(PEER_DIR)" --no-package-lock --ignore-scripts --no-audit --no-fund @colyseus/schema@$(PEER_VERSION) >&2 && \
		touch "$(PEER_DIR)/installed"; }
	@go run ./games/internal/bench/peer -peer "$(PEER_DIR)" -trace "$(TRACE)" -phi "$(PHI)" -kind "$(KIND)" $(TRACE_FLAGS)

clean:
	rm -rf bin dist games/licences.txt games/embedded
	rm -rf android/build android/app/build android/app/libs android/app/src/main/assets
