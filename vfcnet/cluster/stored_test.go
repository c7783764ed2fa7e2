//go:build !js

package cluster

import (
	"encoding/json"
	"testing"
)

// reopen fails unless a value that the first release kept in NATS is read whole, and so is written back the same.
func reopen[T any](t *testing.T, stored string) {
	t.Helper()
	var value T
	if err := json.Unmarshal([]byte(stored), &value); err != nil {
		t.Fatal(err)
	}
	if again, err := json.Marshal(value); err != nil || string(again) != stored {
		t.Errorf("got %s, %v\nwant %s", again, err, stored)
	}
}

func TestAReleasedDirectoryOpensWhole(t *testing.T) {
	reopen[lease](t, `{"address":"http://a/","matches":[{"id":"1","game":"rts","open":true,"clients":2,"info":"AQ=="}],`+
		`"saves":{"1":{"turn":1,"pieces":2,"revision":3}},"density":0.5,"dead":true,"heir":"b"}`)
	reopen[world](t, `{"terms":{"game":"asteroids","size":{"X":10,"Y":20,"Z":0},"settings":"AQ=="},"map":{"version":3,`+
		`"root":{"level":true,"at":5,"low":{"node":"a","serial":1},"high":{"node":"b","serial":2}},"dead":["c"],"heir":"a"}}`)
}
