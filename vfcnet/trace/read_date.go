package trace

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	// datePattern matches "2024-03-09", "09/03/2024" or "2 days", and the separator before any time of day.
	datePattern = regexp.MustCompile(`^(?:(\d{4}|\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d?)|(\d{1,5}) days?)(?:,? +|[T_]|$)`)
	// namedMonthPattern matches "9 Mar 2024", "09-MAR-24" and "March 9, 2024".
	namedMonthPattern = regexp.MustCompile(`^(?:(\d\d?)[- /]([A-Za-z]{3,9})[- /]|([A-Za-z]{3,9}) (\d\d?),? )(\d{4}|\d\d)\b`)
	// clockPattern matches "14:05:09.25" or "05:09.25", then perhaps AM or PM, then perhaps a zone.
	clockPattern = regexp.MustCompile(
		`^(\d{1,4}):(\d\d)(?::(\d\d))?([.,]\d+)? ?([AaPp][Mm])? ?(?:Z|UTC|GMT)?(?:([-+])(\d\d):?(\d\d)?)?(?: UTC)?$`,
	)

	errNoDate = errors.New("which is no date or time that is known here; write it as 2024-03-09 14:05:09.25")
)

func isTimeOfDay(cell string) bool {
	return strings.Contains(cell, ":") && clockPattern.MatchString(cell)
}

func isDateOrTime(cell string) bool {
	return isTimeOfDay(cell) || datePattern.MatchString(withMonthNumber(cell))
}

// withMonthNumber rewrites a date with an English month's name as year, month and day.
func withMonthNumber(cell string) string {
	groups := namedMonthPattern.FindStringSubmatch(cell)
	if groups == nil {
		return cell
	}
	day := groups[1] + groups[4]
	name := groups[2] + groups[3]
	year := groups[5]
	for month := time.January; month <= time.December; month++ {
		if strings.HasPrefix(strings.ToLower(month.String()), strings.ToLower(name)) {
			return fmt.Sprintf("%04s-%d-%s%s", year, month, day, cell[len(groups[0]):])
		}
	}
	return cell
}

// calendar reads dates and times of day. It works out from all of a file's dates whether
// 03/04/2024 has the day or the month first.
type calendar struct {
	dayFirst, monthFirst bool            // whether any date proves that order
	unsure               map[string]bool // dates that may be in either order
	twoFields            string          // the first time such as 12:30, which may be hours or minutes
	// The last cell, since the rows of one time usually stand together.
	last      string
	lastValue float64
}

// observe examines one cell for evidence of the order of day and month.
func (c *calendar) observe(cell string) {
	if cell == c.last {
		return
	}
	c.last = cell
	date := datePattern.FindStringSubmatch(cell)
	if date == nil || date[1] == "" || len(date[1]) == len("2024") {
		return
	}
	c.dayFirst = c.dayFirst || parseDigits(date[1]) > 12
	c.monthFirst = c.monthFirst || parseDigits(date[2]) > 12
	if c.unsure == nil {
		c.unsure = map[string]bool{}
	}
	c.unsure[date[1]+"/"+date[2]+"/"+date[3]] = true
}

// settle ends the first pass over the dates. Call it between observe and parse.
func (c *calendar) settle() { c.last = "" }

func (c *calendar) warn(w *warnings) {
	if len(c.unsure) > 1 && !c.dayFirst && !c.monthFirst {
		w.add("The dates may have the day or the month first. They were read with the day first.")
	}
	if c.twoFields != "" {
		w.add("Times such as %q were read as minutes and seconds. If they are hours and minutes, add the seconds.", c.twoFields)
	}
}

// parse returns microseconds since 1970, or since midnight if the cell has no date. A time
// without a zone is taken as UTC. An error is worded to follow `t is "…",` in a message.
func (c *calendar) parse(cell string) (float64, error) {
	if cell == c.last {
		return c.lastValue, nil
	}
	var day, timeOfDay float64
	var err error
	rest := withMonthNumber(cell)
	date := datePattern.FindStringSubmatch(rest)
	if date != nil {
		rest = rest[len(date[0]):]
		day, err = c.parseDate(date)
		if err != nil {
			return 0, err
		}
	}
	if rest != "" {
		timeOfDay, err = c.parseClock(rest, date != nil)
		if err != nil {
			return 0, err
		}
	}
	c.last = cell
	c.lastValue = day*1e6 + math.Round(timeOfDay*1e6)
	return c.lastValue, nil
}

// parseDate returns seconds since 1970, from the groups of datePattern.
func (c *calendar) parseDate(groups []string) (float64, error) {
	if groups[4] != "" {
		return float64(parseDigits(groups[4]) * 24 * 3600), nil
	}
	year := parseDigits(groups[1])
	month := parseDigits(groups[2])
	day := parseDigits(groups[3])
	if len(groups[1]) < len("2024") {
		year, day = day, year
		if c.monthFirst && !c.dayFirst {
			month, day = day, month
		}
	}
	if year < 100 {
		year += 2000
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if int(date.Month()) != month || date.Day() != day {
		return 0, errors.New("which is no day of the calendar")
	}
	return float64(date.Unix()), nil
}

// parseClock returns seconds since midnight, in UTC.
func (c *calendar) parseClock(cell string, hasDate bool) (float64, error) {
	groups := clockPattern.FindStringSubmatch(cell)
	if groups == nil {
		return 0, errNoDate
	}
	hours := parseDigits(groups[1])
	minutes := parseDigits(groups[2])
	seconds := parseDigits(groups[3])
	fraction := groups[4]
	half := strings.ToLower(groups[5])
	zoneSign := groups[6]
	if minutes > 59 || seconds > 60 {
		return 0, errNoDate
	}
	if groups[3] == "" && !hasDate && half == "" {
		seconds = minutes
		minutes = hours
		hours = 0
		if fraction == "" && c.twoFields == "" {
			c.twoFields = cell
		}
	}
	if half != "" {
		hours %= 12
	}
	if half == "pm" {
		hours += 12
	}
	zone := parseDigits(groups[7])*3600 + parseDigits(groups[8])*60
	if zoneSign == "-" {
		zone = -zone
	}
	part, _ := strconv.ParseFloat("0"+strings.Replace(fraction, ",", ".", 1), 64) // the pattern lets only digits in
	return float64(hours*3600+minutes*60+seconds-zone) + part, nil
}

// parseDigits parses digits that a pattern has matched. An empty string gives 0.
func parseDigits(number string) int {
	n, _ := strconv.Atoi(number)
	return n
}
