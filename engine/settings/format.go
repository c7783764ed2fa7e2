package settings

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// version rises only when a line changes its meaning. New lines need no new version.
const version = 1

var errNewer = errors.New("a newer release wrote them")

func encode(s Settings) []byte {
	lines := []string{
		"# VFC Arcade settings",
		"version = " + strconv.Itoa(version),
		"name = " + strconv.Quote(s.Name),
		"volume = " + strconv.Itoa(s.Volume),
		"volume.world = " + strconv.Itoa(s.WorldVolume),
		"volume.signals = " + strconv.Itoa(s.SignalVolume),
		"fullscreen = " + strconv.FormatBool(s.FullScreen),
		"scale = " + strconv.Itoa(s.Scale),
		"calm = " + strconv.FormatBool(s.Calm),
		"thin = " + strconv.FormatBool(s.Thin),
		"transport = " + s.Transport.String(),
	}
	for _, address := range s.Recent {
		lines = append(lines, "recent = "+strconv.Quote(address))
	}
	for _, game := range slices.Sorted(maps.Keys(s.Best)) {
		lines = append(lines, "best."+game+" = "+strconv.Itoa(s.Best[game]))
	}
	for _, control := range slices.Sorted(maps.Keys(s.Controls)) {
		lines = append(lines, control+" = "+strconv.Quote(s.Controls[control]))
	}
	return []byte(strings.Join(append(lines, s.unknown...), "\n") + "\n")
}

// decode returns all that it could read, and the first error that it found.
func decode(data []byte) (Settings, error) {
	s := Defaults()
	fileVersion := 0
	var damage error
	for i, line := range strings.Split(normalizeText(data), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		if err := s.readLine(line, &fileVersion); err != nil && damage == nil {
			damage = fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	switch {
	case fileVersion > version:
		return Defaults(), errNewer
	case fileVersion == 0 && damage == nil:
		damage = errors.New("there is no version line")
	}
	return s, damage
}

func (s *Settings) readLine(line string, fileVersion *int) error {
	key, value, found := strings.Cut(line, "=")
	key = strings.ToLower(strings.TrimSpace(key))
	value = strings.TrimSpace(value)
	switch {
	case !utf8.ValidString(line):
		return errors.New("the text is not UTF-8")
	case !found || key == "" || strings.Trim(key, "abcdefghijklmnopqrstuvwxyz0123456789.-_") != "":
		return errors.New("expected setting = value")
	case key == "version":
		return readNumber(fileVersion, value, 1, math.MaxInt32)
	}
	if strings.HasPrefix(value, `"`) {
		var err error
		value, err = strconv.Unquote(value)
		if err != nil {
			return errors.New("the quoted text is broken")
		}
	}
	known, err := s.set(key, value)
	if !known {
		s.unknown = append(s.unknown, line)
	}
	return err
}

func (s *Settings) set(key, value string) (known bool, err error) {
	switch family, rest, _ := strings.Cut(key, "."); {
	case key == "name":
		s.Name = value
	case key == "volume":
		err = readNumber(&s.Volume, value, 0, MaxVolume)
	case key == "volume.world":
		err = readNumber(&s.WorldVolume, value, 0, MaxVolume)
	case key == "volume.signals":
		err = readNumber(&s.SignalVolume, value, 0, MaxVolume)
	case key == "fullscreen":
		err = readBool(&s.FullScreen, value)
	case key == "scale":
		err = readNumber(&s.Scale, value, MinScale, MaxScale)
	case key == "calm":
		err = readBool(&s.Calm, value)
	case key == "thin":
		err = readBool(&s.Thin, value)
	case key == "transport":
		err = s.Transport.UnmarshalText([]byte(value))
	case key == "recent":
		if !slices.Contains(s.Recent, value) {
			s.Recent = append(s.Recent, value)
		}
	case family == "best":
		var score int
		err = readNumber(&score, value, 0, math.MaxInt)
		if err == nil {
			s.Best[rest] = score
		}
	case family == "key" || family == "pad":
		s.Controls[key] = value
	default:
		return false, nil
	}
	return true, err
}

func readNumber(into *int, text string, low, high int) error {
	n, err := strconv.Atoi(text)
	switch {
	case err != nil:
		return fmt.Errorf("%.20q is not a whole number", text)
	case n < low || n > high:
		return fmt.Errorf("%d is not between %d and %d", n, low, high)
	}
	*into = n
	return nil
}

func readBool(into *bool, text string) error {
	on, err := strconv.ParseBool(text)
	if err != nil {
		return fmt.Errorf("%.20q is neither true nor false", text)
	}
	*into = on
	return nil
}

// normalizeText undoes what editors may do to a file: a byte-order mark, UTF-16 and other line endings.
func normalizeText(data []byte) string {
	text := string(data)
	little := strings.HasPrefix(text, "\xff\xfe")
	if little || strings.HasPrefix(text, "\xfe\xff") {
		units := make([]uint16, len(data)/2)
		for i := range units {
			high, low := data[2*i], data[2*i+1]
			if little {
				high, low = low, high
			}
			units[i] = uint16(high)<<8 | uint16(low)
		}
		text = string(utf16.Decode(units))
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
}
