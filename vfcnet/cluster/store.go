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
	// maxCheckpointBytes limits a checkpoint's size after decompression.
	maxCheckpointBytes = 1 << 30
	// requestTimeout is how long NATS has to answer.
	requestTimeout = time.Second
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

	// replicaTask looks after the bucket's replicas until stopReplicaTask is called.
	replicaTask     sync.WaitGroup
	stopReplicaTask func()
}

func openStore(ctx context.Context, config Config, disconnected func()) (s *store, err error) {
	s = &store{name: config.Name, stopReplicaTask: func() {}}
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
	s.stopReplicaTask = stop
	s.replicaTask.Go(func() { s.bucket.keepReplicas(keeping) })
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
		if !temporary || !pause(ctx, requestTimeout/4) {
			return cause
		}
	}
}

// bucketCreated returns when the bucket was made. If NATS has come back without it, it is made again.
func (s *store) bucketCreated(ctx context.Context) (time.Time, error) {
	_, stream, err := s.bucket.open(ctx)
	if err != nil {
		return time.Time{}, err
	}
	return stream.CachedInfo().Created, nil
}

func (s *store) close() {
	s.stopReplicaTask()
	s.replicaTask.Wait()
	s.conn.Close()
	s.stop()
}

func (s *store) subject(node, what string) string { return s.name + "." + node + "." + what }

// compareAndSwap writes a key if it is still at that revision, where 0 means that the key does not exist.
func compareAndSwap[T any](ctx context.Context, s *store, key string, value T, revision uint64) (uint64, error) {
	data, err := json.Marshal(value)
	if err != nil {
		return 0, err
	}
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	return s.kv.Update(ctx, key, data, revision)
}

// checkpointRef says where a checkpoint is. It is stored as JSON.
type checkpointRef struct {
	// Turn alternates between 0 and 1, so that a new checkpoint never overwrites the one that the lease refers to.
	Turn   int `json:"turn"`
	Pieces int `json:"pieces"`
	// Revision is that of its first piece.
	Revision uint64 `json:"revision"`
}

func (v checkpointRef) key(node, match string, piece int) string {
	return savePrefix + node + "." + match + "." + strconv.Itoa(v.Turn) + "." + strconv.Itoa(piece)
}

// compressor compresses checkpoints, for one goroutine.
type compressor struct {
	buffer bytes.Buffer
	writer *flate.Writer
}

func (p *compressor) compress(data []byte) []byte {
	p.buffer.Reset()
	if p.writer == nil {
		p.writer, _ = flate.NewWriter(nil, flate.BestSpeed) // It fails only for a wrong level.
	}
	p.writer.Reset(&p.buffer)
	_, _ = p.writer.Write(data) // Writing to a buffer never fails.
	_ = p.writer.Close()
	return p.buffer.Bytes()
}

func (s *store) save(ctx context.Context, node, match string, turn int, compressed []byte) (checkpointRef, error) {
	v := checkpointRef{Turn: turn}
	for piece := range slices.Chunk(compressed, min(pieceBytes, int(max(4096, s.conn.MaxPayload())/2))) {
		request, cancel := context.WithTimeout(ctx, requestTimeout)
		revision, err := s.kv.Put(request, v.key(node, match, v.Pieces), piece)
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

func (s *store) load(ctx context.Context, node, match string, v checkpointRef) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, 5*requestTimeout)
	defer cancel()
	var compressed []byte
	for piece := range v.Pieces {
		entry, err := s.kv.Get(ctx, v.key(node, match, piece))
		if err != nil {
			return nil, err
		}
		if entry.Revision() < v.Revision {
			return nil, errors.New("a replica of the bucket is behind")
		}
		compressed = append(compressed, entry.Value()...)
	}
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(compressed)), maxCheckpointBytes))
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errDamaged, err)
	}
	return data, nil
}

var errDamaged = errors.New("the checkpoint is damaged")

// isLost reports whether an error of load is permanent.
func isLost(err error) bool {
	return errors.Is(err, errDamaged) || errors.Is(err, jetstream.ErrKeyNotFound)
}

// purge deletes the checkpoints under a path, which is NODE or NODE.MATCH.
func (s *store) purge(ctx context.Context, path string) error {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	return s.stream.Purge(ctx, jetstream.WithPurgeSubject("$KV."+s.name+"."+savePrefix+path+".>"))
}
