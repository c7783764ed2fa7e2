//go:build !js

package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"strconv"
	"sync"

	"github.com/vfc-arcade/arcade/examples/arena/shooter"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// accountKey returns this player's secret, and makes one on the first run. Whoever has the key has the account.
func accountKey(path string) (string, error) {
	key, err := os.ReadFile(path)
	if errors.Is(err, os.ErrNotExist) {
		key = []byte(rand.Text())
		err = os.WriteFile(path, key, 0o600)
	}
	return string(key), err
}

// ledger keeps the kills of each account in a file.
type ledger struct {
	path  string
	mutex sync.Mutex // Admit and OnResult are called from different goroutines.
	kills map[string]int
}

func newServer(scoresPath string, bots int) (*vfcnet.Server, error) {
	l := &ledger{path: scoresPath, kills: map[string]int{}}
	text, err := os.ReadFile(scoresPath)
	if err == nil {
		err = json.Unmarshal(text, &l.kills)
	}
	if err != nil && !errors.Is(err, os.ErrNotExist) || l.kills == nil {
		return nil, fmt.Errorf("cannot read the scores in %s: %w", scoresPath, cmp.Or(err, os.ErrInvalid))
	}
	return vfcnet.NewServer(vfcnet.Config{
		Games: []*vfcnet.Game{shooter.Game()}, Single: true, Logger: slog.Default(),
		Settings: vfcnet.Settings{Setup: vfcnet.Setup{Seats: max(16, bots+4)}, Bots: bots},
		Admit:    l.admit, OnResult: l.record,
	})
}

func (l *ledger) admit(_ context.Context, a vfcnet.Applicant) (vfcnet.Identity, error) {
	if len(a.Data) < 20 {
		return vfcnet.Identity{}, errors.New("your account's key is missing or too short")
	}
	account := fmt.Sprintf("%x", sha256.Sum256([]byte(a.Data))) // The server never stores the key itself.
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return vfcnet.Identity{Account: account, Data: strconv.Itoa(l.kills[account])}, nil
}

func (l *ledger) record(delivery vfcnet.Delivery) {
	if score, ok := shooter.Scores.Read(delivery); ok {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		l.kills[score.Account] += score.Kills
		if err := l.save(); err != nil {
			slog.Error("the scores are not saved; the next kill tries again", "error", err)
		}
	}
}

// save writes a new file and then renames it, so that a crash leaves either the old scores or the new.
func (l *ledger) save() error {
	file, err := os.Create(l.path + ".new")
	if err != nil {
		return err
	}
	if err := errors.Join(json.NewEncoder(file).Encode(l.kills), file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), l.path)
}
