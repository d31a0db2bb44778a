package cache

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"oncocast/internal/fitting"
)

// Key names an entry by everything that it depends on.
type Key struct {
	Hash [sha256.Size]byte
	// Kind is the ending of its file.
	Kind string
}

func (k Key) String() string { return hex.EncodeToString(k.Hash[:]) + "." + k.Kind }

// Program identifies whatever, besides its input, decides the outcome of a fit.
type Program [sha256.Size]byte

// Key combines the program with the fingerprint of a series, its settings and the seed.
func (p Program) Key(kind string, fingerprint []byte) Key {
	return Key{sha256.Sum256(append(p[:], fingerprint...)), kind}
}

// ThisProgram covers the version, the fitting code, the libraries, the compiler and the platform.
func ThisProgram(version string) (Program, error) {
	hash := sha256.New()
	_, _ = fmt.Fprintln(hash, version, fitting.Digest(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	if info, ok := debug.ReadBuildInfo(); !ok || !describeBuild(hash, info) {
		if err := copyExecutable(hash); err != nil {
			return Program{}, fmt.Errorf("cannot identify this program for the cache: %w", err)
		}
	}
	return Program(hash.Sum(nil)), nil
}

// describeBuild reports false if a library came from a local folder, where no checksum vouches for it.
func describeBuild(w io.Writer, info *debug.BuildInfo) bool {
	for _, module := range info.Deps {
		if module.Replace != nil {
			module = module.Replace
		}
		if module.Sum == "" {
			return false
		}
		_, _ = fmt.Fprintln(w, module.Path, module.Sum)
	}
	for _, setting := range info.Settings {
		// These can change the last digit: GOAMD64=v3, for one, fuses multiplications with additions.
		if strings.HasPrefix(setting.Key, "GO") || setting.Key == "-tags" || setting.Key == "-gcflags" {
			_, _ = fmt.Fprintln(w, setting.Key, setting.Value)
		}
	}
	return true
}

func copyExecutable(w io.Writer) error {
	path, err := os.Executable()
	if err != nil {
		return err
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	_, err = io.Copy(w, file)
	return err
}
