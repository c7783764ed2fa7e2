package wasm

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

const (
	programName = "client.wasm"
	runtimeName = "runtime.js"
)

// client is a compiled program and the Go toolchain's script that runs it. On disk it is those two files, gzipped.
type client struct {
	program, runtime asset
}

func readClient(folder fs.FS) (*client, error) {
	read := func(name string) (asset, error) {
		gzipped, err := fs.ReadFile(folder, name+".gz")
		if err != nil {
			return asset{}, err
		}
		return unpackAsset(name, gzipped)
	}
	program, err := read(programName)
	if err != nil {
		return nil, err
	}
	runtime, err := read(runtimeName)
	if err != nil {
		return nil, err
	}
	return &client{program: program, runtime: runtime}, nil
}

func (c *client) status() status {
	return status{Percent: 100, Program: c.program.name, Size: c.program.size, Runtime: c.runtime.name}
}

func (c *client) write(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	return errors.Join(os.WriteFile(filepath.Join(dir, programName+".gz"), c.program.gzipped, 0o644),
		os.WriteFile(filepath.Join(dir, runtimeName+".gz"), c.runtime.gzipped, 0o644))
}
