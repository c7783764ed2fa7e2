//go:build !js

package cli

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/kong"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func limitsFrom(t *testing.T, line string) vfcnet.Limits {
	t.Helper()
	var flags guestFlags
	_, err := kong.Must(&flags, flagVariables(games.Suite())).Parse(strings.Fields(line))
	must(t, err)
	server, err := vfcnet.NewServer(flags.apply(vfcnet.Config{Games: games.Rules()}))
	must(t, err)
	defer server.Close()
	return server.Limits()
}

func TestEachLimitHasAFlagWhoseHelpGivesItsDefault(t *testing.T) {
	got := limitsFrom(t, `--max-connections 1 --max-address-connections 2 --max-matches 3 --max-address-matches 4 --max-spectators 5
		--max-message-rate 6 --max-byte-rate 7 --max-password-attempts 8 --max-zones 9 --greeting-time 1m`)
	want := vfcnet.Limits{
		Connections: 1, AddressConnections: 2, Matches: 3, AddressMatches: 4, Spectators: 5,
		MessageRate: 6, ByteRate: 7, PasswordAttempts: 8, Phi: phi.Limits{Zones: 9, Reach: 1}, Greeting: time.Minute,
	}
	if got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	_, help, _ := strings.Cut(arcade(t, "serve", "--help").stdout, "\nLimits")
	help, _, _ = strings.Cut(help, "\nA public server")
	told := regexp.MustCompile(`(?s)(--[a-z-]+)=[A-Z]+.*?By\s+default\s+(\w+)`).FindAllStringSubmatch(help, -1)
	var defaults string
	for _, flag := range told {
		defaults += fmt.Sprint(flag[1], " ", flag[2], " ")
	}
	if len(told) != 10 || limitsFrom(t, defaults) != limitsFrom(t, "") {
		t.Errorf("the help gives %s, and the server has %+v", defaults, limitsFrom(t, ""))
	}
}

func TestBotsPastALimitAreToldWhich(t *testing.T) {
	address, _ := startServe(t, "--max-address-connections", "2")
	got := arcade(t, "bots", address, "--count", "3", "--duration", "100ms")
	if got.status != exitFailure || !strings.Contains(got.stderr, "2 of 3 bots joined") ||
		!strings.Contains(got.stderr, "too many connections from your address") {
		t.Errorf("got %+v", got)
	}
}
