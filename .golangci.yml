version: "2"

run:
  build-tags: [e2e]

linters:
  default: standard # This includes govet, so `make test` does not run go vet itself.
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocognit
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  exclusions:
    presets: [std-error-handling]
    rules:
      - {path: _test\.go, linters: [gocognit]}
  settings:
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
    # Imports run one way: games -> a game's client -> engine -> vfcnet ->
    # deadreckon, and client -> its game's rules -> vfcnet. In "lax" mode the
    # longest matching prefix decides, so each rule denies the module and allows
    # what lies below it. Tests obey the same rules.
    depguard:
      rules:
        deadreckon:
          files: ["${config-path}/deadreckon/**"]
          list-mode: lax
          allow: [github.com/vfc-arcade/arcade/deadreckon]
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: deadreckon imports nothing of ours}
        standard-library-only:
          files: ["${config-path}/deadreckon/**", "!$test"]
          list-mode: strict
          allow: [$gostd, github.com/vfc-arcade/arcade/deadreckon]
        vfcnet:
          files: ["${config-path}/vfcnet/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: vfcnet knows no game and no engine}
            - {pkg: github.com/hajimehoshi/ebiten, desc: vfcnet runs with no screen}
        engine:
          files: ["${config-path}/engine/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/assets
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/engine
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: engine knows no game}
        assets:
          files: ["${config-path}/assets/**"]
          list-mode: lax
          allow: [github.com/vfc-arcade/arcade/assets]
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: assets imports nothing of ours}
        wasm:
          files: ["${config-path}/wasm/**"]
          list-mode: lax
          allow: [github.com/vfc-arcade/arcade/wasm]
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: wasm imports nothing of ours}
        asteroids-rules:
          files: ["${config-path}/asteroids/**", "!${config-path}/asteroids/client/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/asteroids
            - github.com/vfc-arcade/arcade/assets
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: rules depend only on vfcnet}
            - {pkg: github.com/vfc-arcade/arcade/asteroids/client, desc: rules know no client}
            - {pkg: github.com/hajimehoshi/ebiten, desc: rules run with no screen}
        asteroids-client:
          files: ["${config-path}/asteroids/client/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/asteroids
            - github.com/vfc-arcade/arcade/assets
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/engine
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: a client knows only its own game}
        pacman-rules:
          files: ["${config-path}/pacman/**", "!${config-path}/pacman/client/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/pacman
            - github.com/vfc-arcade/arcade/assets
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: rules depend only on vfcnet}
            - {pkg: github.com/vfc-arcade/arcade/pacman/client, desc: rules know no client}
            - {pkg: github.com/hajimehoshi/ebiten, desc: rules run with no screen}
        pacman-client:
          files: ["${config-path}/pacman/client/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/pacman
            - github.com/vfc-arcade/arcade/assets
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/engine
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: a client knows only its own game}
        rts-rules:
          files: ["${config-path}/rts/**", "!${config-path}/rts/client/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/rts
            - github.com/vfc-arcade/arcade/assets
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: rules depend only on vfcnet}
            - {pkg: github.com/vfc-arcade/arcade/rts/client, desc: rules know no client}
            - {pkg: github.com/hajimehoshi/ebiten, desc: rules run with no screen}
        rts-client:
          files: ["${config-path}/rts/client/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/rts
            - github.com/vfc-arcade/arcade/assets
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/engine
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: a client knows only its own game}
        examples:
          files: ["${config-path}/examples/**", "!${config-path}/examples/arena/**", "!${config-path}/examples/board/**", "!${config-path}/examples/spectator/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/engine
            - github.com/vfc-arcade/arcade/games/standalone
            - github.com/vfc-arcade/arcade/games/suite
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: an example uses only what an outside game may}
        arena:
          files: ["${config-path}/examples/arena/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/assets
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/examples/arena
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: the arena keeps its own loop and does not use engine}
        arena-rules:
          files: ["${config-path}/examples/arena/shooter/**"]
          list-mode: lax
          deny:
            - {pkg: github.com/hajimehoshi/ebiten, desc: rules run with no screen}
        board:
          files: ["${config-path}/examples/board/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/deadreckon
            - github.com/vfc-arcade/arcade/examples/board
            - github.com/vfc-arcade/arcade/vfcnet
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: the board depends only on vfcnet}
            - {pkg: github.com/hajimehoshi/ebiten, desc: the board runs with no screen}
        arena-in-benchmarks:
          # Only the benchmarks play the example, so no client links it.
          files: ["${config-path}/games/**", "!${config-path}/games/internal/bench/**"]
          list-mode: lax
          deny:
            - {pkg: github.com/vfc-arcade/arcade/examples, desc: only the benchmarks may import an example}
        entry-points:
          files: ["${config-path}/games/internal/cli/**", "${config-path}/games/internal/lan/**", "${config-path}/games/internal/launcher/**", "${config-path}/games/standalone/**", "${config-path}/games/suite/**", "${config-path}/games/internal/web/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/engine
            - github.com/vfc-arcade/arcade/games/internal/cli
            - github.com/vfc-arcade/arcade/games/internal/https
            - github.com/vfc-arcade/arcade/games/internal/lan
            - github.com/vfc-arcade/arcade/games/internal/launcher
            - github.com/vfc-arcade/arcade/games/internal/portmap
            - github.com/vfc-arcade/arcade/games/suite
            - github.com/vfc-arcade/arcade/games/internal/web
            - github.com/vfc-arcade/arcade/vfcnet
            - github.com/vfc-arcade/arcade/wasm
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: these packages run any game and so import none}
        e2e-artwork:
          files: ["${config-path}/e2e/artwork/**"]
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/e2e
            - github.com/vfc-arcade/arcade/engine
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: these tests use the engine as a game does}
        e2e:
          # The tour runs a server of its own, so that it can end the match early.
          # The lane's benchmark has a client of its own, which times each round.
          # The arm64 checks have a server and a client of their own, on virtual clocks.
          files:
            - "${config-path}/e2e/**"
            - "!${config-path}/e2e/tour_test.go"
            - "!${config-path}/e2e/artwork/**"
            - "!${config-path}/e2e/lanebench/**"
            - "!${config-path}/e2e/platforms/arm64/**"
          list-mode: lax
          allow:
            - github.com/vfc-arcade/arcade/e2e
          deny:
            - {pkg: github.com/vfc-arcade/arcade, desc: end-to-end tests see the product from outside}

formatters:
  enable: [gofmt, golines]
  settings:
    golines:
      max-len: 140
      reformat-tags: false

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
