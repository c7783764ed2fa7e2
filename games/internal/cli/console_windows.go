package cli

import (
	"io"
	"log"
	"os"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	getConsoleProcessList    = windows.NewLazySystemDLL("kernel32.dll").NewProc("GetConsoleProcessList")
	user32                   = windows.NewLazySystemDLL("user32.dll")
	getProcessWindowStation  = user32.NewProc("GetProcessWindowStation")
	getUserObjectInformation = user32.NewProc("GetUserObjectInformationW")
)

// systemTerminal returns the terminal of the process's standard streams. After a double click nobody can read them:
// Ebitengine has closed the console, or else it will close when the program ends. A failure then opens a message box.
func systemTerminal() *Terminal {
	term := &Terminal{Stdout: os.Stdout, Stderr: os.Stderr}
	// Windows may give the number of a closed handle to a later file or socket, so nothing must be written to it.
	if isClosed(os.Stdout) {
		term.Stdout = io.Discard
	}
	if isClosed(os.Stderr) {
		term.Stderr = io.Discard
		log.SetOutput(io.Discard)
	}
	if (isClosed(os.Stderr) || isOwnConsole(os.Stderr)) && hasVisibleDesktop() {
		term.alert = showMessageBox
	}
	return term
}

func isClosed(stream *os.File) bool {
	kind, err := windows.GetFileType(windows.Handle(stream.Fd()))
	return err != nil || kind == windows.FILE_TYPE_UNKNOWN
}

// isOwnConsole reports whether a stream is a console that no other process, such as a shell, keeps open.
func isOwnConsole(stream *os.File) bool {
	var mode, process uint32
	if windows.GetConsoleMode(windows.Handle(stream.Fd()), &mode) != nil {
		return false
	}
	processes, _, _ := getConsoleProcessList.Call(uintptr(unsafe.Pointer(&process)), 1)
	return processes == 1
}

// hasVisibleDesktop is false for a service, whose message box nobody could dismiss.
func hasVisibleDesktop() bool {
	const (
		askFlags = 1 // UOI_FLAGS
		visible  = 1 // WSF_VISIBLE
	)
	if getProcessWindowStation.Find() != nil { // Nano Server has no user32.dll.
		return false
	}
	var answer struct{ _, _, flags uint32 } // USEROBJECTFLAGS
	station, _, _ := getProcessWindowStation.Call()
	ok, _, _ := getUserObjectInformation.Call(station, askFlags, uintptr(unsafe.Pointer(&answer)), unsafe.Sizeof(answer), 0)
	return ok != 0 && answer.flags&visible != 0
}

func showMessageBox(title, text string) {
	wide := func(s string) *uint16 { return windows.StringToUTF16Ptr(strings.ReplaceAll(s, "\x00", "\uFFFD")) }
	// If this fails, there is nowhere left to say so.
	_, _ = windows.MessageBox(0, wide(text), wide(title), windows.MB_ICONERROR|windows.MB_SETFOREGROUND)
}
