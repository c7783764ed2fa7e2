//go:build !js

package cluster

import (
	"bytes"
	"compress/flate"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// The keys of the bucket. A checkpoint's are save.NODE.MATCH.TURN.PIECE.
const (
	leasePrefix = "node."
	savePrefix  = "save."
	worldKey    = "world"
)

const (
	// pieceBytes keeps a value under the megabyte that NATS carries by default.
	pieceBytes = 512 << 10
	// largestCheckpoint bounds what one may unpack to.
	largestCheckpoint = 1 << 30
	// askTime is how long NATS has to answer.
	askTime = time.Second
)

// store is the cluster's bucket, and the connection that it is reached by.
type store struct {
	conn   *nats.Conn
	bucket bucket
	kv     jetstream.KeyValue
	stream jetstream.Stream
	name   string
	url    string
	stop   func()

	// keeper looks after the bucket's replicas until stopKeeping is called.
	keeper      sync.WaitGroup
	stopKeeping func()
}

func openStore(ctx context.Context, config Config, disconnected func()) (s *store, err error) {
	s = &store{name: config.Name, stopKeeping: func() {}}
	s.conn, s.stop, s.url, err = config.NATS.connect(disconnected, config.Log)
	if err != nil {
		return nil, err
	}
	js, err := jetstream.New(s.conn)
	if err == nil {
		s.bucket = bucket{js: js, name: config.Name, replicas: config.NATS.Replicas, log: config.Log}
		err = s.awaitBucket(ctx)
	}
	if err != nil {
		s.close()
		return nil, err
	}
	keeping, stop := context.WithCancel(context.WithoutCancel(ctx))
	s.stopKeeping = stop
	s.keeper.Go(func() { s.bucket.keepReplicas(keeping) })
	return s, nil
}

// awaitBucket tries until the bucket opens, since a NATS cluster that has just started has yet to elect its leader.
func (s *store) awaitBucket(ctx context.Context) error {
	var cause error
	for {
		var err error
		s.kv, s.stream, err = s.bucket.open(ctx)
		if err == nil {
			return nil
		}
		if ctx.Err() != nil && cause != nil { // The attempt that was cut short tells nothing new.
			return cause
		}
		var temporary bool
		temporary, cause = explainOpening(s.conn, err)
		if !temporary || !pause(ctx, askTime/4) {
			return cause
		}
	}
}

// born returns when the bucket was made. If NATS has come back without it, it is made again.
func (s *store) born(ctx context.Context) (time.Time, error) {
	_, stream, err := s.bucket.open(ctx)
	if err != nil {
		return time.Time{}, err
	}
	return stream.CachedInfo().Created, nil
}

func (s *store) close() {
	s.stopKeeping()
	s.keeper.Wait()
	s.conn.Close()
	s.stop()
}

func (s *store) subject(node, what string) string { return s.name + "." + node + "." + what }

// swap writes a key if it is still at that revision, where 0 is none at all.
func swap[T any](ctx context.Context, s *store, key string, value T, revision uint64) (uint64, error) {
	data, err := json.Marshal(value)
	if err != nil {
		return 0, err
	}
	ctx, cancel := context.WithTimeout(ctx, askTime)
	defer cancel()
	return s.kv.Update(ctx, key, data, revision)
}

// saved says where a checkpoint is. It is stored as JSON.
type saved struct {
	// Turn alternates, so that writing one never spoils the one that the lease names.
	Turn   int `json:"turn"`
	Pieces int `json:"pieces"`
	// Revision is that of its first piece.
	Revision uint64 `json:"revision"`
}

func (v saved) key(node, match string, piece int) string {
	return savePrefix + node + "." + match + "." + strconv.Itoa(v.Turn) + "." + strconv.Itoa(piece)
}

// packer compresses checkpoints, for one goroutine.
type packer struct {
	buffer bytes.Buffer
	writer *flate.Writer
}

func (p *packer) pack(data []byte) []byte {
	p.buffer.Reset()
	if p.writer == nil {
		p.writer, _ = flate.NewWriter(nil, flate.BestSpeed) // only a wrong level fails
	}
	p.writer.Reset(&p.buffer)
	_, _ = p.writer.Write(data) // and a buffer never does
	_ = p.writer.Close()
	return p.buffer.Bytes()
}

func (s *store) save(ctx context.Context, node, match string, turn int, packed []byte) (saved, error) {
	v := saved{Turn: turn}
	for piece := range slices.Chunk(packed, min(pieceBytes, int(max(4096, s.conn.MaxPayload())/2))) {
		asking, cancel := context.WithTimeout(ctx, askTime)
		revision, err := s.kv.Put(asking, v.key(node, match, v.Pieces), piece)
		cancel()
		if err != nil {
			return v, err
		}
		v.Pieces++
		if v.Revision == 0 {
			v.Revision = revision
		}
	}
	return v, nil
}

func (s *store) load(ctx context.Context, node, match string, v saved) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, 5*askTime)
	defer cancel()
	var packed []byte
	for piece := range v.Pieces {
		entry, err := s.kv.Get(ctx, v.key(node, match, piece))
		if err != nil {
			return nil, err
		}
		if entry.Revision() < v.Revision {
			return nil, errors.New("a replica of the bucket is behind")
		}
		packed = append(packed, entry.Value()...)
	}
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), largestCheckpoint))
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errDamaged, err)
	}
	return data, nil
}

var errDamaged = errors.New("the checkpoint is damaged")

// purge drops the checkpoints whose keys go on so.
func (s *store) purge(ctx context.Context, path string) error {
	ctx, cancel := context.WithTimeout(ctx, askTime)
	defer cancel()
	return s.stream.Purge(ctx, jetstream.WithPurgeSubject("$KV."+s.name+"."+savePrefix+path+".>"))
}
