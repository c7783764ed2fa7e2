//go:build !js

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/examples/arena/shooter"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// visit starts a server, and lets a bot play an account until it has that many kills. It returns the account's
// total at the start, the kills at the end, and the client's error.
func visit(t *testing.T, path, key string, kills int) (career, score int, err error) {
	synctest.Test(t, func(t *testing.T) {
		server, failure := newServer(path, 9)
		if failure != nil {
			t.Fatal(failure)
		}
		client := vfcnet.Connect(server.Dial, vfcnet.Join{Games: []*vfcnet.Game{shooter.Game()}, Data: key, Start: true})
		defer client.Close()
		runUntil := func(done func() bool) {
			for deadline := time.Now().Add(170 * time.Second); !done() && client.Err() == nil; time.Sleep(vfcnet.Tick) {
				if time.Now().After(deadline) {
					t.Error("the client waited in vain")
					return
				}
				client.Update(time.Now())
			}
		}
		runUntil(func() bool { return client.View() != nil })
		err = client.Err()
		if err == nil {
			career = shooter.PackOf(client.View()).Career
			client.Autoplay()
			runUntil(func() bool { return client.Member(client.Seat()).Score >= kills })
			score = client.Member(client.Seat()).Score
		}
		server.Close()
		time.Sleep(time.Minute) // The clock is virtual. This lets the timers of the connection run out.
	})
	return career, score, err
}

func TestKillsAreKeptByAccountFromOneServerToTheNext(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "scores.json")
	key := must(accountKey(filepath.Join(folder, "ann")))
	career, score, err := visit(t, path, key, 2)
	if career != 0 || score < 2 || err != nil {
		t.Fatalf("the first visit began with %d kills, made %d, and ended with %v", career, score, err)
	}
	if career, _, _ := visit(t, path, must(accountKey(filepath.Join(folder, "ann"))), 0); career != score {
		t.Errorf("after %d kills the next server knows of %d", score, career)
	}
	if career, _, _ := visit(t, path, must(accountKey(filepath.Join(folder, "bob"))), 0); career != 0 {
		t.Errorf("another account begins with %d kills", career)
	}
	if strings.Contains(string(must(os.ReadFile(path))), key) {
		t.Error("the scores hold the key")
	}
}

func TestAClientWithNoKeyIsRefused(t *testing.T) {
	if _, _, err := visit(t, filepath.Join(t.TempDir(), "scores.json"), "", 0); err == nil || !strings.Contains(err.Error(), "key") {
		t.Errorf("the error is %v", err)
	}
}

func TestDamagedScoresStopTheServer(t *testing.T) {
	path := filepath.Join(t.TempDir(), "scores.json")
	for _, text := range []string{"", "null", `{"a": 1`, `{"a": "many"}`, "[]"} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := newServer(path, 0); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("for %q the error is %v", text, err)
		}
	}
}
