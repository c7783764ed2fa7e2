//go:build !js

package cli

import (
	"context"
	"log/slog"
	"strings"
	"time"
)

// logFlags say how a dedicated server logs to standard error.
type logFlags struct {
	Log      string `default:"text" enum:"text,json" placeholder:"FORMAT" help:"A dedicated server's log, on standard error: text (the default) or json."`
	LogLevel string `default:"info" enum:"info,warn,error" placeholder:"LEVEL" help:"The least that is logged: info (the default), warn or error. Joins, leaves and refusals are info."`
}

var logLevels = map[string]slog.Level{"info": slog.LevelInfo, "warn": slog.LevelWarn, "error": slog.LevelError}

// openLog returns the server's logger. With JSON, all that the terminal prints on standard error from now on is JSON too.
func (f logFlags) openLog(term *Terminal) *slog.Logger {
	options := &slog.HandlerOptions{Level: logLevels[f.LogLevel]}
	if f.Log == "json" {
		term.notes.setFormat(jsonNote)
		return slog.New(slog.NewJSONHandler(logWriter{term}, options))
	}
	return slog.New(slog.NewTextHandler(logWriter{term}, options))
}

// logWriter prints lines that are formatted already, in order with the terminal's notes.
type logWriter struct{ term *Terminal }

func (w logWriter) Write(line []byte) (int, error) {
	w.term.notes.printFormatted(string(line), w.term.writeStderr)
	return len(line), nil
}

// jsonNote formats a note as a line of the log. Notes are for the operator and may be errors, so they are warnings.
func jsonNote(text string) string {
	var line strings.Builder
	record := slog.NewRecord(time.Now(), slog.LevelWarn, strings.TrimSpace(text), 0)
	_ = slog.NewJSONHandler(&line, nil).Handle(context.Background(), record) // A Builder never fails.
	return line.String()
}
