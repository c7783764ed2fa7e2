package wasm_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"

	"github.com/vfc-arcade/arcade/wasm"
)

func ExampleNewSite() {
	site := wasm.NewSite(wasm.Options{Title: "Tag", Source: wasm.Source{Package: "example.org/tag"}})
	defer site.Close()

	page := httptest.NewRecorder()
	site.ServeHTTP(page, httptest.NewRequest(http.MethodGet, "/", nil))
	fmt.Println(page.Code, page.Header().Get("Content-Type"))
	// Output: 200 text/html; charset=utf-8
}
