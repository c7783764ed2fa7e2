//go:build !js

package cluster

import (
	"context"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// eventually polls real servers, which have no virtual clock.
func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for !done() {
		if !pause(ctx, 50*time.Millisecond) {
			t.Fatalf("waited in vain for %s", what)
		}
	}
}

// runNATS starts a server on loopback. STORE in the settings stands for a new folder.
func runNATS(t *testing.T, settings string) *server.Server {
	t.Helper()
	folder := t.TempDir()
	file := filepath.Join(folder, "nats.conf")
	must(
		t,
		os.WriteFile(file, []byte("listen: \"127.0.0.1:-1\"\n"+strings.ReplaceAll(settings, "STORE", fmt.Sprintf("%q", folder))), 0o600),
	)
	options, err := server.ProcessConfigFile(file)
	must(t, err)
	options.NoSigs = true
	options.NoLog = true
	s, err := server.NewServer(options)
	must(t, err)
	s.Start()
	t.Cleanup(s.Shutdown)
	if !s.ReadyForConnections(time.Minute) {
		t.Fatal("NATS did not start")
	}
	return s
}

// natsCluster returns a function that starts one of three servers. The first few found the cluster, and the others join it.
func natsCluster(t *testing.T, founders int) func(i int) *server.Server {
	t.Helper()
	var routes []string
	for range 3 {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		must(t, err)
		defer listener.Close()
		routes = append(routes, listener.Addr().String())
	}
	return func(i int) *server.Server {
		return runNATS(
			t,
			fmt.Sprintf("server_name: n%d\njetstream { store_dir: STORE }\ncluster { name: test, listen: %q, routes: [nats://%s] }",
				i, routes[i], strings.Join(routes[:founders], ", nats://")),
		)
	}
}

// limitedAccount returns settings under which every client has an account with those JetStream limits.
func limitedAccount(limits string) string {
	return "jetstream { store_dir: STORE }\nno_auth_user: ann\naccounts { A { users: [{user: ann}], jetstream { " + limits + " } } }"
}

// logRecorder keeps what a node logs.
type logRecorder struct {
	mutex sync.Mutex
	text  string
}

func (l *logRecorder) add(line string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.text += line + "\n"
}

func (l *logRecorder) has(text string) bool {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return strings.Contains(l.text, text)
}

func (l *logRecorder) await(t *testing.T, text string) {
	t.Helper()
	eventually(t, text, func() bool { return l.has(text) })
}

func openAt(t *testing.T, settings NATS) (*store, *logRecorder) {
	t.Helper()
	log := &logRecorder{}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	s, err := openStore(ctx, Config{Name: "vfc", NATS: settings, Log: func(line string) { t.Log(line); log.add(line) }}, func() {})
	must(t, err)
	t.Cleanup(s.close)
	return s, log
}

func replicasOf(t *testing.T, s *store) int {
	t.Helper()
	var stream jetstream.Stream
	eventually(t, "the bucket", func() bool {
		var err error
		_, stream, err = s.bucket.open(t.Context())
		return err == nil
	})
	return stream.CachedInfo().Config.Replicas
}

func TestABucketMadeOnTooFewServersIsReportedAndRaised(t *testing.T) {
	t.Parallel()
	start := natsCluster(t, 2)
	first := start(0)
	start(1)
	s, log := openAt(t, NATS{URL: first.ClientURL()})
	revision, err := compareAndSwap(t.Context(), s, "key", "kept", 0)
	must(t, err)
	bucketCreated, err := s.bucketCreated(t.Context())
	must(t, err)
	log.await(t, "has 1 of 3 replicas")

	start(2)
	log.await(t, "has all its replicas")
	if got := replicasOf(t, s); got != 3 {
		t.Errorf("the bucket has %d replicas", got)
	}
	eventually(t, "the key to be kept", func() bool {
		entry, err := s.kv.Get(t.Context(), "key")
		return err == nil && entry.Revision() == revision
	})
	// A node takes another time of birth for a lost store.
	if after, err := s.bucketCreated(t.Context()); err != nil || !after.Equal(bucketCreated) {
		t.Errorf("the bucket was born at %v, and now at %v, %v", bucketCreated, after, err)
	}
}

func TestAServerThatIsDownStillGetsItsReplica(t *testing.T) {
	t.Parallel()
	start := natsCluster(t, 3)
	servers := []*server.Server{start(0), start(1), start(2)}
	eventually(t, "a leader that knows all three", func() bool {
		return len(servers[0].JetStreamClusterPeers())+len(servers[1].JetStreamClusterPeers())+len(servers[2].JetStreamClusterPeers()) == 3
	})
	if servers[2].JetStreamIsLeader() { // which spares the test an election
		servers[0], servers[2] = servers[2], servers[0]
	}
	servers[2].Shutdown()
	s, log := openAt(t, NATS{URL: servers[0].ClientURL()})
	log.await(t, "has 2 of 3 replicas online")
	if got := replicasOf(t, s); got != 3 {
		t.Errorf("the bucket has %d replicas", got)
	}
}

func TestOneServerLacksReplicasOnlyIfTheyWereAskedFor(t *testing.T) {
	t.Parallel()
	url := runNATS(t, "jetstream { store_dir: STORE }").ClientURL()
	for replicas, want := range map[int]bool{0: false, 1: false, 3: true} {
		s, _ := openAt(t, NATS{URL: url, Replicas: replicas})
		shortfall, err := s.bucket.raiseReplicas(t.Context())
		if err != nil || strings.Contains(shortfall, "1 of 3") != want || (shortfall != "") != want {
			t.Errorf("asking for %d gave %q, %v", replicas, shortfall, err)
		}
	}
}

func TestAnAccountThatRequiresASizeCanBeUsed(t *testing.T) {
	t.Parallel()
	for limits, want := range map[string]string{
		"":                           "256 MiB",
		"max_file: 100MB":            "64 MiB",
		"disk_max_stream_bytes: 5MB": "4 MiB",
	} {
		s, log := openAt(t, NATS{URL: runNATS(t, limitedAccount("max_bytes_required: true\n"+limits)).ClientURL()})
		_, err := s.save(t.Context(), "node", "match", 0, []byte("checkpoint"))
		if err != nil || !log.has(want) {
			t.Errorf("with %q: %v; want %s", limits, err, want)
		}
	}
}

func TestAFailureToOpenTheBucketNamesItsCause(t *testing.T) {
	t.Parallel()
	for want, start := range map[string]func() *server.Server{
		"start nats-server with -js": func() *server.Server { return runNATS(t, "") },
		"this account does not": func() *server.Server {
			return runNATS(t, "jetstream { store_dir: STORE }\nno_auth_user: ann\naccounts { A { users: [{user: ann}] } }")
		},
		"no room": func() *server.Server { return runNATS(t, limitedAccount("max_bytes_required: true, max_file: 1KB")) },
		"lacks a permission": func() *server.Server {
			return runNATS(t, "jetstream { store_dir: STORE }\nno_auth_user: ann\n"+`authorization { users: [{user: ann, permissions: {publish: "vfc.>"}}] }`)
		},
		"no leader": func() *server.Server { return natsCluster(t, 3)(0) },
	} {
		url := start().ClientURL()
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			ctx, cancel := context.WithTimeout(t.Context(), 4*requestTimeout)
			defer cancel()
			_, err := openStore(ctx, Config{Name: "vfc", NATS: NATS{URL: url}, Log: func(string) {}}, func() {})
			if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "-js") != strings.Contains(want, "-js") {
				t.Errorf("got %v", err)
			}
		})
	}
}

// A replicated bucket has a second code for a conflict, which it gives while another write to the key is on its way.
func TestRacingWritersAreToldOfTheirConflict(t *testing.T) {
	t.Parallel()
	start := natsCluster(t, 3)
	start(1)
	start(2)
	s, _ := openAt(t, NATS{URL: start(0).ClientURL()})
	eventually(t, "three replicas", func() bool { return replicasOf(t, s) == 3 })
	conflicts := 0
	for key := range 20 {
		results := make(chan error)
		const writers = 8
		for range writers {
			go func() {
				_, err := compareAndSwap(t.Context(), s, fmt.Sprint(key), "mine", 0)
				results <- err
			}()
		}
		for range writers {
			switch err := <-results; {
			case isConflict(err):
				conflicts++
			case hasCode(err, server.JSStreamWrongLastSequenceErrF, server.JSStreamWrongLastSequenceConstantErr):
				t.Errorf("%v is not taken for a conflict", err)
			}
		}
	}
	if conflicts == 0 {
		t.Error("no write met a conflict")
	}
}

func TestAFullBucketIsReportedOnce(t *testing.T) {
	t.Parallel()
	s, _ := openAt(t, NATS{URL: runNATS(t, limitedAccount("max_bytes_required: true, max_file: 1MB")).ClientURL()})
	var lines []string
	room := fullReporter{log: func(line string) { lines = append(lines, line) }}
	for _, size := range []int{10, 2 << 20, 2 << 20, 10, 10} {
		_, err := s.save(t.Context(), "node", "match", 0, make([]byte, size))
		room.note(err)
	}
	if len(lines) != 2 || !strings.Contains(lines[0], "no room") || !strings.Contains(lines[1], "saved again") {
		t.Errorf("logged %q", lines)
	}
}
