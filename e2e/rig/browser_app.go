//go:build e2e && linux

package rig

import (
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// InstallProblems returns Chromium's reasons why the page cannot be installed as an app.
func (b Browser) InstallProblems() (problems []string) {
	b.t.Helper()
	type result struct {
		Errors []struct {
			ID string `json:"errorId"`
		} `json:"installabilityErrors"`
	}
	for _, problem := range command(b, cdp.Command[cdp.Empty, result]{Method: "Page.getInstallabilityErrors"}, cdp.Empty{}).Errors {
		problems = append(problems, problem.ID)
	}
	return problems
}

// Resolve is [Browser.Evaluate] for an expression that may use await.
func (b Browser) Resolve(expression string) string {
	b.t.Helper()
	awaitPromise := func(p *runtime.EvaluateParams) { p.AwaitPromise = new(true) }
	text, err := run(b.tab, chromedp.Evaluate[string]("(async () => String("+expression+"))()", awaitPromise))
	must(b.t, err)
	return text
}
