//go:build !js

package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

const (
	// defaultReplicas is the fewest that survive the loss of one server.
	defaultReplicas = 3
	// maxReplicas is the most that NATS keeps.
	maxReplicas = 5
	// placementRetries gives NATS servers that have just started a second to find each other.
	placementRetries = 4
	// checkReplicasEvery is how often a node looks at the bucket's replicas.
	checkReplicasEvery = 5 * time.Second

	// An account may require a bucket to have a size. It gets the largest that fits, between these.
	maxBucketBytes = 256 << 20
	minBucketBytes = 1 << 20
)

// bucket makes the cluster's key-value bucket, and keeps it on enough NATS servers.
type bucket struct {
	js   jetstream.JetStream
	name string
	// replicas is the number that was asked for, or 0 for the default.
	replicas int
	log      func(string)
}

func (b bucket) wantedReplicas() int { return cmp.Or(b.replicas, defaultReplicas) }

func (b bucket) stream(ctx context.Context) (jetstream.Stream, error) {
	return b.js.Stream(ctx, "KV_"+b.name)
}

// open returns the bucket and its stream. It makes them if there are none.
func (b bucket) open(ctx context.Context) (jetstream.KeyValue, jetstream.Stream, error) {
	ctx, cancel := context.WithTimeout(ctx, 3*requestTimeout)
	defer cancel()
	kv, err := b.js.KeyValue(ctx, b.name)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		kv, err = b.create(ctx)
	}
	if err != nil {
		return nil, nil, err
	}
	stream, err := b.stream(ctx)
	return kv, stream, err
}

// create asks NATS for the wanted replicas, since a client cannot count the servers: it
// hears only of those that are up. If NATS refuses, it asks for fewer.
func (b bucket) create(ctx context.Context) (jetstream.KeyValue, error) {
	replicas := b.wantedReplicas()
	kv, err := b.createWith(ctx, replicas)
	for range placementRetries {
		if hasCode(err, codeNoPeers) && pause(ctx, requestTimeout/4) {
			kv, err = b.createWith(ctx, replicas)
		}
	}
	for replicas > 1 && (hasCode(err, codeNoPeers, codeNotClustered) || overLimit(err)) {
		replicas = max(1, replicas-2) // An even number survives no more losses than the odd one below it.
		kv, err = b.createWith(ctx, replicas)
	}
	return kv, err
}

// createWith makes the bucket with no size, unless the account requires one.
func (b bucket) createWith(ctx context.Context, replicas int) (jetstream.KeyValue, error) {
	config := jetstream.KeyValueConfig{Bucket: b.name, Description: "VFC Arcade's directory, leases and checkpoints", Replicas: replicas}
	kv, err := b.js.CreateKeyValue(ctx, config)
	if !hasCode(err, codeMaxBytesRequired) {
		return kv, err
	}
	// The limits of the account, of its tier and of each server all apply, and only NATS knows them all.
	for config.MaxBytes = maxBucketBytes; config.MaxBytes >= minBucketBytes; config.MaxBytes /= 2 {
		kv, err = b.js.CreateKeyValue(ctx, config)
		if err == nil {
			b.log(fmt.Sprintf("The NATS account requires a size for the bucket %s, so it has %d MiB.", b.name, config.MaxBytes>>20))
		}
		if !overLimit(err) && !hasCode(err, codeNoPeers) {
			break
		}
	}
	return kv, err
}

// raiseReplicas gives the bucket the wanted replicas if it has fewer. It returns a sentence
// that says what is still lacking, or "" if nothing is. An error means that NATS did not say.
func (b bucket) raiseReplicas(ctx context.Context) (shortfall string, err error) {
	ctx, cancel := context.WithTimeout(ctx, 3*requestTimeout)
	defer cancel()
	stream, err := b.stream(ctx)
	if err != nil {
		return "", err
	}
	info := stream.CachedInfo()
	had := info.Config.Replicas
	if had >= b.wantedReplicas() {
		return b.offlineReplicas(info), nil
	}
	config := info.Config
	config.Replicas = b.wantedReplicas()
	_, err = b.js.UpdateStream(ctx, config)
	refusal, refused := errors.AsType[*jetstream.APIError](err)
	switch {
	case err == nil:
		b.log(fmt.Sprintf("The bucket %s is raised from %d to %d replicas.", b.name, had, config.Replicas))
		return "", nil
	case hasCode(err, codeNotClustered) && b.replicas == 0: // One server is all that there is.
		return "", nil
	case refused && !hasCode(err, codeNoLeader):
		problem := fmt.Sprintf("The bucket %s has %d of %d replicas, since NATS refuses more", b.name, had, config.Replicas)
		advice := fmt.Sprintf("The node keeps asking. If %d is enough, give --nats-replicas %d.", had, had)
		return problem + ": " + refusal.Description + ". " + advice, nil
	}
	return "", err
}

func (b bucket) offlineReplicas(info *jetstream.StreamInfo) (shortfall string) {
	if info.Cluster == nil {
		return ""
	}
	online := info.Config.Replicas
	for _, peer := range info.Cluster.Replicas {
		if peer.Offline {
			online--
		}
	}
	if online == info.Config.Replicas {
		return ""
	}
	return fmt.Sprintf("The bucket %s has %d of %d replicas online, since a NATS server is down.", b.name, online, info.Config.Replicas)
}

// keepReplicas raises the replicas whenever that is needed, and logs each change in what is lacking, until ctx ends.
func (b bucket) keepReplicas(ctx context.Context) {
	reported := ""
	for {
		shortfall, err := b.raiseReplicas(ctx)
		if err == nil && shortfall != reported {
			b.log(cmp.Or(shortfall, fmt.Sprintf("The bucket %s has all its replicas.", b.name)))
			reported = shortfall
		}
		if !pause(ctx, checkReplicasEvery) {
			return
		}
	}
}
