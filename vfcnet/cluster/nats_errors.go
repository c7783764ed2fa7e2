//go:build !js

package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// The codes of JetStream's errors for which its client has no names.
const (
	codeNoLeader         = server.JSClusterNotAvailErr
	codeNoPeers          = server.JSClusterNoPeersErrF
	codeNotClustered     = server.JSStreamReplicasNotSupportedErr
	codeMaxBytesRequired = server.JSStreamMaxBytesRequired
)

func hasCode(err error, codes ...server.ErrorIdentifier) bool {
	refusal, refused := errors.AsType[*jetstream.APIError](err)
	return refused && slices.Contains(codes, server.ErrorIdentifier(refusal.ErrorCode))
}

// isConflict reports whether a key was not at the expected revision.
func isConflict(err error) bool { return errors.Is(err, jetstream.ErrKeyRevisionMismatch) }

// overLimit reports whether a limit of the account or of a server was in the way.
func overLimit(err error) bool {
	return hasCode(err, server.JSAccountResourcesExceededErr, server.JSStorageResourcesExceededErr, server.JSInsufficientResourcesErr,
		server.JSStreamMaxStreamBytesExceeded, server.JSMaximumStreamsLimitErr, server.JSNoLimitsErr)
}

// isFull reports whether a write was refused for lack of room.
func isFull(err error) bool { return overLimit(err) || hasCode(err, server.JSStreamStoreFailedF) }

// explainOpening names the cause of a failure to open the bucket, and says whether waiting may end it.
func explainOpening(conn *nats.Conn, err error) (temporary bool, explained error) {
	hasJetStream, _ := conn.ConnectedServerJetStream()
	clustered := conn.ConnectedClusterName() != ""
	disabled := errors.Is(err, nats.ErrNoResponders) || errors.Is(err, jetstream.ErrJetStreamNotEnabled) ||
		errors.Is(err, jetstream.ErrJetStreamNotEnabledForAccount)
	silent := errors.Is(err, context.DeadlineExceeded)
	switch {
	case !conn.IsConnected():
		return true, fmt.Errorf("the connection to NATS is lost: %w", err)
	case silent && errors.Is(conn.LastError(), nats.ErrPermissionViolation):
		return false, fmt.Errorf("the NATS user lacks a permission that JetStream needs: %w", conn.LastError())
	case disabled && !hasJetStream: // Another server of a NATS cluster may yet bring it.
		return clustered, fmt.Errorf("NATS has no JetStream (start nats-server with -js): %w", err)
	case disabled:
		return clustered, fmt.Errorf("the NATS server has JetStream, but this account does not (enable it for the account): %w", err)
	case hasCode(err, codeNoLeader), silent && clustered:
		const hint = "a NATS cluster needs all its servers at its first start, and later more than half"
		return true, fmt.Errorf("JetStream has no leader (%s): %w", hint, err)
	case hasCode(err, server.JSStreamOfflineErr, server.JSStreamOfflineReasonErrF):
		return true, fmt.Errorf("the NATS servers that hold the cluster's bucket are down: %w", err)
	case hasCode(err, codeNoPeers):
		return true, fmt.Errorf("no NATS server can take the cluster's bucket: %w", err)
	case overLimit(err):
		return false, fmt.Errorf("the limits of the NATS account or server leave no room for the cluster's bucket: %w", err)
	case errors.Is(err, jetstream.ErrBadBucket):
		return false, fmt.Errorf("a stream that is no bucket has the bucket's name (give the cluster another name): %w", err)
	}
	return true, fmt.Errorf("cannot open the cluster's bucket in NATS: %w", err)
}
