//go:build !js

package https

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"sync/atomic"
)

// maxInspected is how much of a response is searched for problems, in bytes.
const maxInspected = 64 << 10

// badNonce is a routine refusal, after which the request is sent again.
const badNonce = "urn:ietf:params:acme:error:badNonce"

// authority is the HTTP transport to a certificate authority. It logs the problems that the authority reports,
// because package autocert drops the reason why a challenge failed, and every error of a renewal.
type authority struct {
	logger *slog.Logger
	// failedChallenge is the authority's reason for the last challenge that failed, or nil.
	failedChallenge atomic.Pointer[string]
}

// problem is an error in the form of RFC 8555, section 6.7.
type problem struct{ Type, Detail string }

// answer holds the parts of a response that can report a problem: the whole of it, or an authorization's challenges.
type answer struct {
	problem
	Challenges []struct {
		Type  string
		Error *problem
	}
}

// RoundTrip implements [http.RoundTripper].
func (a *authority) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		a.logger.Warn("cannot reach the certificate authority", "reason", err)
		return nil, err
	}
	var seen bytes.Buffer
	var parsed answer
	// A response that is not JSON, such as a certificate, reports no problem.
	_ = json.NewDecoder(io.TeeReader(io.LimitReader(response.Body, maxInspected), &seen)).Decode(&parsed)
	response.Body = struct {
		io.Reader
		io.Closer
	}{io.MultiReader(&seen, response.Body), response.Body}

	if response.StatusCode >= http.StatusBadRequest && parsed.Type != badNonce {
		a.logger.Warn("the certificate authority refused a request", "status", response.StatusCode, "reason", parsed.Detail)
	}
	for _, challenge := range parsed.Challenges {
		if challenge.Error != nil {
			reason := challenge.Error.Detail
			a.logger.Warn("the certificate authority could not check the domain", "challenge", challenge.Type, "reason", reason)
			a.failedChallenge.Store(&reason)
		}
	}
	return response, nil
}

// explain turns the error of an order into one that says what to do.
func (a *authority) explain(err error) error {
	if _, unreachable := errors.AsType[*url.Error](err); unreachable {
		return fmt.Errorf("the authority cannot be reached: %w", err)
	}
	if reason := a.failedChallenge.Load(); reason != nil {
		const advice = "the name must point to this machine, and TCP port 443 or 80 must be open to the Internet"
		return fmt.Errorf("%s; the authority says %q", advice, *reason)
	}
	return err
}
