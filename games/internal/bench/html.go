package bench

import (
	_ "embed" // for the page's template
	"html/template"
	"io"
)

//go:embed report.html
var reportPage string

// WriteHTML writes the report as one page that needs no other file and runs no script.
func (r Report) WriteHTML(w io.Writer) error {
	page, err := template.New("report").Funcs(template.FuncMap{"drawings": (*Table).drawings}).Parse(reportPage)
	if err != nil {
		return err
	}
	return page.Execute(w, r)
}

func (t *Table) drawings() (drawings []drawing) {
	for _, c := range t.charts {
		drawings = append(drawings, t.draw(c))
	}
	return drawings
}
